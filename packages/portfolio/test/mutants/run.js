// Switches each mutant on in turn, and runs the checks that reach it until one fails. Prints those that survive.
// Usage: node run.js <folder where Stryker is installed> [only mutants whose "file:line" matches this pattern]
import assert from "node:assert";
import { basename } from "node:path";
import { createContext, runInContext } from "node:vm";
import { bundle } from "./bundle.js";

const [strykerFolder, only = ""] = process.argv.slice(2);
assert(strykerFolder, "Give the folder in which @stryker-mutator/instrumenter is installed.");
const { mutants, sources, url } = await bundle(strykerFolder);
let hits = 0;
/** Ends a check in which a mutant has made a loop endless. */
const hit = () => ++hits < 1e6 || assert.fail("endless");
const mutation = (globalThis.mutation = { active: -1, cover: undefined, hit });
const expected = [];
let loads = 0;

/** The checks of a fresh copy of the bundle: the tests, and then one for each run against the reference. */
async function load() {
  const { collect, fullRun, expectedOf, findDifference } = await import(`${url}?${loads++}`);
  mutation.cover = undefined;
  const runs = Array.from({ length: Number(process.env.RUNS ?? 1500) }, (_, seed) => {
    let run;
    return () => {
      run ??= fullRun(seed);
      assert(findDifference(run, (expected[seed] ??= expectedOf(run))) === undefined, `seed ${seed}`);
    };
  });
  return [...collect(), ...runs];
}

const watchdog = createContext({});

/** The first of some checks that fails, or that is still running after a minute; undefined if all pass. */
function firstFailure(checks, picked) {
  let current;
  watchdog.runAll = () => {
    for (current of picked) {
      hits = 0;
      checks[current]();
    }
  };
  try {
    runInContext("runAll()", watchdog, { timeout: 60_000 });
    return undefined;
  } catch {
    return current;
  }
}

// Without mutants, every check must pass. That run shows which checks reach which mutants; -1 stands for loading.
const reachedBy = mutants.map(() => new Set());
const coverFor =
  (check) =>
  (...ids) =>
    ids.forEach((id) => reachedBy[id].add(check));
mutation.cover = coverFor(-1);
const shared = await load();
shared.forEach((check, i) => {
  mutation.cover = coverFor(i);
  check();
});
mutation.cover = undefined;

const kills = shared.map(() => 0);
async function isKilled(id, line) {
  const atLoad = reachedBy[id].has(-1);
  mutation.active = id;
  // Code that runs once, on loading or to make working memory, needs a copy of its own.
  const checks = atLoad || /ranks\.length|= new \w+Array/.test(line) ? await load().catch(() => undefined) : shared;
  if (checks === undefined) return true;
  const killer = firstFailure(
    checks,
    [...(atLoad ? shared.keys() : reachedBy[id])].sort((a, b) => kills[b] - kills[a]),
  );
  mutation.active = -1;
  if (killer === undefined) return false;
  assert(firstFailure(shared, [killer]) === undefined, "A mutant has left the simulator in a broken state.");
  kills[killer]++;
  return true;
}

const oneLine = (code) => code.replaceAll(/\s+/g, " ").slice(0, 100);
const counts = { killed: 0, survived: 0, "not reached": 0 };
for (const {
  id,
  fileName,
  location: { start, end },
  replacement,
} of mutants) {
  const place = `${basename(fileName)}:${start.line + 1}`;
  if (!new RegExp(only).test(place)) continue;
  const line = sources.get(fileName).split("\n")[start.line];
  const fate = reachedBy[id].size === 0 ? "not reached" : (await isKilled(Number(id), line)) ? "killed" : "survived";
  counts[fate]++;
  if (fate !== "killed")
    console.log(
      `${fate} ${place} ${line.slice(start.column, end.line === start.line ? end.column : undefined)}  =>  ${oneLine(replacement)}`,
    );
}
console.log(counts);
