// A published package pins each sibling to the version beside it in the checkout. That version must then hold the
// checkout's code, so a package that changed is released with the rest, whether or not a changeset names it.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { Member } from "./workspace.js";

/** By the name of each package, a hash of its code. */
export type Fingerprints = Readonly<Record<string, string>>;

function fingerprintOf({ path, manifest }: Member): string {
  const files = ["src", "assembly"]
    .filter((folder) => existsSync(join(path, folder)))
    .flatMap((folder) =>
      readdirSync(join(path, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
    )
    .filter((file) => !/\.(test\.ts|reference\.json)$/.test(file) && statSync(join(path, file)).isFile())
    .map((file) => file.replaceAll(sep, "/"))
    .sort();
  const texts = files.map((file) => [file, readFileSync(join(path, file), "utf8").replaceAll("\r\n", "\n")]);
  return createHash("sha256")
    .update(JSON.stringify([manifest.exports, texts]))
    .digest("hex");
}

export function fingerprintsOf(members: readonly Member[]): Fingerprints {
  return Object.fromEntries(members.map((member) => [member.manifest.name, fingerprintOf(member)]));
}

/**
 * A changeset for the packages whose code differs from that of their last version, and which no changeset releases yet;
 * undefined if there are none.
 * @param pending The texts of the waiting changesets.
 */
export function missingChangeset(
  now: Fingerprints,
  versioned: Fingerprints,
  pending: readonly string[],
): string | undefined {
  const heads = pending.map((text) => text.split("---")[1] ?? "").join("\n");
  const released = Array.from(heads.matchAll(/^["'](.+)["']: *(?:patch|minor|major)\b/gm), (match) => match[1]);
  const names = Object.keys(now).filter((name) => now[name] !== versioned[name] && !released.includes(name));
  if (names.length === 0) return undefined;
  return `---\n${names.map((name) => `"${name}": patch\n`).join("")}---\n\nInternal changes.\n`;
}
