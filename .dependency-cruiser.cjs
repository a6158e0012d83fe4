// A package imports only from the rows above its own. docs/architecture.md says what each one is for.
const layers = [
  ["registry"],
  ["core"],
  ["math", "execution"],
  ["data", "indicators", "signals", "patterns", "splitting", "distributions"],
  ["labels", "portfolio", "copulas", "garch"],
  ["research", "vines"],
  ["factors", "scenarios"],
  ["meta-model"],
  ["plot"],
];

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const layerRules = layers.flatMap((row, level) =>
  row.map((name) =>
    forbid(
      `layer-${name}`,
      { path: `^packages/${name}/` },
      {
        path: "^(packages|plugins|apps)/",
        pathNot: `^packages/(${[name, ...layers.slice(0, level).flat()].join("|")})/`,
      },
    ),
  ),
);

// Within packages/data, a folder imports only from itself and those before it. Only entry points lie outside them.
const dataFolders = ["bars", "tables", "formats", "sources", "data"];
const inData = (folders) => `^packages/data/src/(${folders.join("|")})/`;

const dataRules = [
  ...dataFolders.map((name, level) =>
    forbid(
      `data-layer-${name}`,
      { path: inData([name]) },
      { path: "^packages/data/", pathNot: inData(dataFolders.slice(0, level + 1)) },
    ),
  ),
  forbid(
    "data-file-without-layer",
    {},
    { path: "^packages/data/src/", pathNot: [inData(dataFolders), "/src/(index|internal|conformance)\\.ts$"] },
  ),
];

module.exports = {
  forbidden: [
    ...layerRules,
    ...dataRules,
    forbid("package-without-layer", { path: "^packages/", pathNot: `^packages/(${layers.flat().join("|")})/` }, {}),
    forbid("sweeps-start-fast", { path: "^packages/research/" }, { path: "^packages/(copulas|garch|distributions)/" }),
    forbid("plugins-use-public-api", { path: "^plugins/" }, { path: "^packages/[^/]+/src/(internal|simd)\\.ts$" }),
    forbid(
      "no-node-outside-node-entries",
      { path: "^packages/[^/]+/src/", pathNot: "/src/(node/|node\\.ts$|[\\w-]*worker\\.ts$)" },
      { dependencyTypes: ["core"], dependencyTypesNot: ["type-only", "type-import"] },
    ),
    forbid("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only", "type-import"] } }),
    forbid("unresolved", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^(packages|plugins|apps)/[^/]+/(bin|dist|test|\\.venv)/|\\.test\\.ts$" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["@quantvine/source", "import", "node", "default", "types"],
      mainFields: ["module", "main", "types"],
    },
  },
};
