/** The WebAssembly module of assembly/quantiles.ts, in base64. The package's build writes the file that this describes. */
declare const binary: string;
export default binary;
