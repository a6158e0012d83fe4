// pnpm api [--update], after pnpm build:types. Fails if an entry point differs from its committed report, or if a public
// one takes a type from an internal one.
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { membersIn, ROOT, type Entry, type Member } from "./workspace.js";

const HOME = join(ROOT, "apps/release");
/** The reports in the first may only gain. Those in the second may change in any release. */
const FOLDERS = ["api", "api-internal"] as const;
const FRESH = join(HOME, "node_modules/.cache/api");
const update = process.argv.includes("--update");

const nameOf = ({ specifier }: Entry): string => specifier.replace("@quantvine/", "").replaceAll("/", ".");
const folderOf = ({ promised }: Entry): string => FOLDERS[promised ? 0 : 1];
const reportOf = (entry: Entry): string => `${folderOf(entry)}/${nameOf(entry)}.api.md`;
const typesOf = ({ path }: Member, { file }: Entry): string => join(path, "dist", `${file}.d.ts`);

function configure(member: Member, entry: Entry): ExtractorConfig {
  const silent = { logLevel: ExtractorLogLevel.None, addToApiReportFile: false };
  const compilerOptions = { module: "nodenext", target: "es2023", strict: true, skipLibCheck: true, types: [] };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(member.path, "package.json"),
    configObject: {
      projectFolder: member.path,
      mainEntryPointFilePath: typesOf(member, entry),
      compiler: { overrideTsconfig: { compilerOptions, files: [typesOf(member, entry)] } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: nameOf(entry),
        reportFolder: join(HOME, folderOf(entry)),
        reportTempFolder: FRESH,
        // A type that is not exported by name is still part of the promise, where an export takes or returns it.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: silent }, tsdocMessageReporting: { default: silent } },
    },
  });
}

const entries = membersIn("packages", "plugins").flatMap((member) =>
  member.entries
    .filter(({ file }) => !(member.manifest.sideEffects || []).includes(`./dist/${file}.js`))
    .map((entry) => ({ entry, config: configure(member, entry) })),
);
const compilerState = CompilerState.create(entries[0]!.config, {
  additionalEntryPoints: entries.map(({ config }) => config.mainEntryPointFilePath),
});
for (const folder of FOLDERS) mkdirSync(join(HOME, folder), { recursive: true });
const reports = (): string[] =>
  FOLDERS.flatMap((folder) => readdirSync(join(HOME, folder)).map((name) => `${folder}/${name}`)).filter((name) =>
    name.endsWith(".api.md"),
  );
if (update) for (const name of reports()) rmSync(join(HOME, name));

const internal = entries.flatMap(({ entry }) => (entry.promised ? [] : [entry.specifier]));

function faultsOf(entry: Entry): string[] {
  const report = readFileSync(join(HOME, reportOf(entry)), "utf8");
  if (!/^export /m.test(report)) return [`${entry.specifier} has an empty report.`];
  return report
    .split("\n")
    .filter((line) => entry.promised && internal.some((specifier) => line.includes(`'${specifier}'`)))
    .map((line) => `${entry.specifier} names a type that is not public. Export it, or keep it out of the API: ${line}`);
}

const wanted = entries.map(({ entry }) => reportOf(entry));
const problems = reports()
  .filter((name) => !wanted.includes(name))
  .map((name) => `${name}: its entry point is gone.`);
for (const { entry, config } of entries) {
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    compilerState,
    localBuild: update,
    messageCallback: (message) => void (message.handled = message.logLevel !== ExtractorLogLevel.Error),
  });
  if (errorCount > 0) problems.push(`${entry.specifier} could not be analysed.`);
  else if (apiReportChanged && !update) problems.push(`${entry.specifier} differs from ${reportOf(entry)}.`);
  else problems.push(...faultsOf(entry));
}
if (problems.length > 0) {
  console.error(
    `${problems.join("\n")}\nRun pnpm api --update, and check that the difference in api/ breaks no program.`,
  );
  process.exitCode = 1;
}
