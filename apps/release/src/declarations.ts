import { join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { withAugmentationsMerged } from "./augmentations.js";
import { publicHomesOf, withPublicImports } from "./public-imports.js";
import { ROOT, type Member } from "./workspace.js";

/** One `.d.ts` file. */
export interface Declaration {
  readonly member: Member;
  /** Its path within the package's `dist/`. */
  readonly file: string;
  readonly text: string;
}

/** The compiler's last resort, for an inferred type that no entry point exports, is a path that no install has. */
function checkWithin({ manifest }: Member, file: string, text: string): string {
  const found = /import\("(?:\.\.\/)+[\w/-]+\/src\/[^"]+"\)\.\w+/.exec(text);
  if (!found) return text;
  throw new Error(
    `${file} of ${manifest.name} needs ${found[0]}. Export that type from its package, or write a type there.`,
  );
}

/** The declarations of some packages, without what is marked internal. It needs no workspace links, and checks no types. */
export function declarationsOf(members: readonly Member[]): Declaration[] {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile) as { config: unknown };
  const sources = members.flatMap(({ path, entries }) =>
    entries.map(({ specifier, file }): [string, string[]] => [specifier, [join(path, "src", `${file}.ts`)]]),
  );
  const program = ts.createProgram(
    sources.flatMap(([, files]) => files),
    {
      ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
      paths: Object.fromEntries(sources),
      typeRoots: [join(ROOT, "node_modules/@types")],
      rootDir: ROOT,
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      stripInternal: true,
    },
  );
  const emitted = new Map(members.map((member) => [member, new Map<string, string>()]));
  const { diagnostics } = program.emit(undefined, (name, text) => {
    const member = members.find(({ path }) => resolve(name).startsWith(join(path, "src") + sep));
    if (member) emitted.get(member)!.set(relative(join(member.path, "src"), name).replaceAll(sep, "/"), text);
  });
  if (diagnostics.length === 0) {
    const homes = publicHomesOf(members, program);
    return [...emitted].flatMap(([member, files]) =>
      Array.from(withAugmentationsMerged(files), ([file, text]) => ({
        member,
        file,
        text: withPublicImports(checkWithin(member, file, text), homes),
      })),
    );
  }
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => ROOT, getNewLine: () => "\n" };
  throw new Error(ts.formatDiagnostics(diagnostics, host));
}
