// Runs the built command as a user does.
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../../../packages/data/test/helpers.js";

const bin = fileURLToPath(new URL("../bin/quantvine.js", import.meta.url));

/** A folder of its own for a test file, and the command run in it. */
export function workspace() {
  const cwd = scratchFolder();

  /** @param closed The streams whose reader leaves before anything is written. */
  function quantvine(line, { closed = [], stdout = "pipe", nodeFlags = [] } = {}) {
    const child = spawn(process.execPath, [...nodeFlags, bin, ...line.split(" ")], {
      cwd,
      stdio: ["ignore", stdout, "pipe"],
    });
    const heard = { stdout: "", stderr: "" };
    for (const name of Object.keys(heard)) {
      if (closed.includes(name)) child[name].destroy();
      else child[name]?.setEncoding("utf8").on("data", (text) => (heard[name] += text));
    }
    return new Promise((resolve) => child.on("close", (code) => resolve({ code, ...heard })));
  }

  return {
    cwd,
    quantvine,
    file: (name, text) => (writeFileSync(join(cwd, name), text), name),
    /** What a report shows, without its styles and scripts. */
    page: (name) => readFileSync(join(cwd, name), "utf8").split("<body>")[1].split("<script")[0],
  };
}
