import { embed } from "../../../assembly.config.js";

await embed(new URL("kernels.ts", import.meta.url), ["densities.ts", "fourier.ts"]);
