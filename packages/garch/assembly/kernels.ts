// AssemblyScript. The package's kernels share one module, so that a thread compiles and reserves memory once.
export * from "./densities";
export * from "./fourier";
