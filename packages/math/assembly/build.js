import { embed } from "../../../assembly.config.js";

await embed(new URL("machine.ts", import.meta.url), ["elementary.ts", "../src/simd/layout.ts"]);
await embed(new URL("uniforms.ts", import.meta.url));
await embed(new URL("quantiles.ts", import.meta.url));
