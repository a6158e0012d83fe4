import { expect, test } from "vitest";
import { withAugmentationsMerged } from "./augmentations.js";
import { withPublicImports } from "./public-imports.js";

const low = "export declare class Failure {\n    code: string;\n}\n";
const high = (type) => `import type { Other } from "./other.js";
declare module "../low/failure.js" {
    interface Failure {
        /** What arrived. */
        partial: ${type} | undefined;
    }
}
export declare class Data {
}
`;
const merge = (text) =>
  withAugmentationsMerged(
    new Map([
      ["low/failure.d.ts", low],
      ["high/data.d.ts", text],
    ]),
  );

test("a member that another file adds is declared in its class, with its comment and the type that it names", () => {
  const merged = merge(high("Promise<Data>"));
  expect(merged.get("low/failure.d.ts")).toBe(`import type { Data } from "../high/data.js";
export declare class Failure {
    code: string;
    /** What arrived. */
    partial: Promise<Data> | undefined;
}
`);
  expect(merged.get("high/data.d.ts")).not.toContain("Failure");
});

test("an addition that cannot be moved is an error, and one to another package stays", () => {
  expect(() => merge(high("Other"))).toThrow(/high\/data\.d\.ts cannot add to low\/failure\.d\.ts.*got Other/);
  expect(() => merge(high("Data").replace("interface Failure", "interface Gone"))).toThrow(
    "Gone is not declared there",
  );
  const outside = high("Data").replace("../low/failure.js", "@quantvine/registry");
  expect([...merge(outside).values()]).toEqual([low, outside]);
});

test.each([
  [
    'import { Open as O, type Shut } from "a/internal";',
    'import { Open as O } from "a";\nimport type { Shut } from "a/internal";',
  ],
  ['import type { Open } from "a/internal";', 'import type { Open } from "a";'],
  [
    'let x: import("a/internal").Open<import("a/internal").Shut>;',
    'let x: import("a").Open<import("a/internal").Shut>;',
  ],
  ['import { Open } from "b/internal"; // a/internal', 'import { Open } from "b/internal"; // a/internal'],
])("a public type is taken from the public entry point: %s", (text, expected) => {
  expect(withPublicImports(text, new Map([["a/internal", new Map([["Open", "a"]])]]))).toBe(expected);
});
