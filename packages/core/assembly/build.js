import { embed } from "../../../assembly.config.js";

await embed(new URL("crossings.ts", import.meta.url));
await embed(new URL("windows.ts", import.meta.url));
