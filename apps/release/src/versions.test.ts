import { expect, test } from "vitest";
import { missingChangeset } from "./fingerprints.js";
import { membersIn } from "./workspace.js";

/** Each dependency of one quantvine package on another, with its range. */
const siblingsOf = (...parents) =>
  membersIn(...parents).flatMap(({ manifest: { name, dependencies, peerDependencies } }) =>
    Object.entries({ ...dependencies, ...peerDependencies })
      .filter(([other]) => other.startsWith("@quantvine/"))
      .map(([other, range]) => ({ name, other, range })),
  );

test.each([
  ["the packages and the command pin their siblings, whose internals they use", ["packages", "apps"], "workspace:*"],
  ["plugins, which use the public API alone, take a range", ["plugins"], "workspace:^"],
])("%s", (_, parents, wanted) => {
  const siblings = siblingsOf(...parents);
  expect(siblings.length).toBeGreaterThan(0);
  expect(siblings.filter(({ range }) => range !== wanted)).toEqual([]);
});

test("a package whose code changed gets a changeset, unless one releases it already", () => {
  const versioned = { same: "1", silent: "1", named: "1", none: "1" };
  const now = { same: "1", silent: "2", named: "2", none: "2", added: "1" };
  const pending = ['---\n"named": minor\n"none": none\n---\n\n"silent": patch\n'];
  expect(missingChangeset(now, versioned, pending)).toBe(
    '---\n"silent": patch\n"none": patch\n"added": patch\n---\n\nInternal changes.\n',
  );
  expect(missingChangeset(now, now, [])).toBeUndefined();
});
