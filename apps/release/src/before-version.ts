// The first step of pnpm release:version. It adds a changeset for what changed without one, and records the code that
// the new versions will hold.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fingerprintsOf, missingChangeset, type Fingerprints } from "./fingerprints.js";
import { membersIn, ROOT } from "./workspace.js";

const CHANGESETS = join(ROOT, ".changeset");
const RECORD = join(ROOT, "apps/release/versioned.json");

const now = fingerprintsOf(membersIn("packages"));
const versioned = existsSync(RECORD) ? (JSON.parse(readFileSync(RECORD, "utf8")) as Fingerprints) : {};
const pending = readdirSync(CHANGESETS)
  .filter((name) => name.endsWith(".md"))
  .map((name) => readFileSync(join(CHANGESETS, name), "utf8"));
const missing = missingChangeset(now, versioned, pending);
if (missing) writeFileSync(join(CHANGESETS, `unannounced-${Date.now()}.md`), missing);
writeFileSync(RECORD, `${JSON.stringify(now, undefined, 2)}\n`);
