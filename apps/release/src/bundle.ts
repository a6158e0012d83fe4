// Builds the root package into dist/. Each package keeps a folder of its own there, because each finds its workers and
// tasks beside its entry. With --if-needed, as npm's `prepare` calls it, a pnpm workspace or a finished build is left alone.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { define, forV8 } from "./for-v8.js";
import { bundled } from "./root-manifest.js";
import { ROOT, type Member } from "./workspace.js";

const DIST = join(ROOT, "dist");

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** The path from a folder of the bundle to the entry that a specifier names; undefined for a third party's. */
function link(members: readonly Member[], specifier: string, from: string): string | undefined {
  for (const { folder, entries } of members) {
    const entry = entries.find((candidate) => candidate.specifier === specifier);
    if (entry) return `./${relative(from, join(DIST, folder, `${entry.file}.js`))}`.replaceAll("\\", "/");
  }
  return undefined;
}

async function buildCode(members: readonly Member[], { path, folder, built, manifest }: Member): Promise<void> {
  const { build } = await import("esbuild");
  const outdir = join(DIST, folder);
  const assembly = join(path, "assembly/build.js");
  if (existsSync(assembly)) await import(pathToFileURL(assembly).href);
  const { outputFiles } = await build({
    entryPoints: Object.fromEntries(built.map((file) => [file, join(path, "src", `${file}.ts`)])),
    outdir,
    bundle: true,
    splitting: !manifest.scripts?.build?.includes("--no-splitting"),
    external: manifest.scripts?.build?.match(/(?<=--external )\S+/g) ?? [],
    format: "esm",
    target: "es2023",
    platform: "node",
    logLevel: "error",
    define,
    write: false,
    plugins: [
      {
        name: "siblings",
        setup: (plugin) =>
          plugin.onResolve({ filter: /^[^.]/ }, ({ path: specifier, kind }) =>
            kind === "entry-point"
              ? undefined
              : { path: link(members, specifier, outdir) ?? specifier, external: true },
          ),
      },
    ],
  });
  for (const { path: target, text } of outputFiles) write(target, forV8(text));
}

async function buildTypes(members: readonly Member[]): Promise<void> {
  const { declarationsOf } = await import("./declarations.js");
  for (const { member, file, text } of declarationsOf(members)) {
    const target = join(DIST, member.folder, file);
    const linked = text.replace(/^(?!\s*\/?\*).*$/gm, (line) =>
      line.replace(
        /(?<=(?:from |import[ (]|module )")@quantvine\/[^"]+/g,
        (name) => link(members, name, dirname(target)) ?? name,
      ),
    );
    write(target, linked);
  }
}

const needed = !existsSync(join(ROOT, "node_modules/.pnpm")) && !existsSync(join(DIST, "core/index.d.ts"));
if (needed || !process.argv.includes("--if-needed")) {
  const members = bundled();
  rmSync(DIST, { recursive: true, force: true });
  for (const member of members) await buildCode(members, member);
  await buildTypes(members);
}
