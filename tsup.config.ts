import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { define, forV8 } from "./apps/release/src/for-v8.js";

// Every package builds with this file. Its entries are whatever its manifest points at under dist/.
const manifest = readFileSync("package.json", "utf8");
const names = new Set(Array.from(manifest.matchAll(/dist\/([\w/-]+)\.js\b/g), (match) => match[1]!));

export default defineConfig({
  entry: Object.fromEntries(Array.from(names, (name) => [name, `src/${name}.ts`])),
  format: "esm",
  target: "es2023",
  splitting: true,
  sourcemap: true,
  removeNodeProtocol: false,
  define,
  plugins: [{ name: "for-v8", renderChunk: (code) => ({ code: forV8(code) }) }],
  clean: true,
});
