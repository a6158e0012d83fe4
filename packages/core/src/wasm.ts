function instantiate(base64: string): WebAssembly.Exports | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch {
    return undefined;
  }
}

/**
 * Gives what `bind` makes of an embedded module's exports, which is compiled when it is first asked for. It gives null
 * without WebAssembly or SIMD, or under a policy that forbids them.
 */
export function lazyModule<Exports, Kernels>(base64: string, bind: (module: Exports) => Kernels): () => Kernels | null {
  let kernels: Kernels | null | undefined;
  return () => {
    if (kernels !== undefined) return kernels;
    const module = instantiate(base64);
    return (kernels = module ? bind(module as Exports) : null);
  };
}
