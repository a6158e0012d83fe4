import { isQuantvineError } from "@quantvine/core";
import { printable } from "@quantvine/core/internal";
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addCheck } from "./commands/check.js";
import { addCreatePlugin } from "./commands/create-plugin.js";
import { addInspect } from "./commands/inspect.js";
import { addPlugins } from "./commands/plugins.js";
import { addPull } from "./commands/pull.js";
import { addRisk } from "./commands/risk.js";
import { addStress } from "./commands/stress.js";
import { addSweep } from "./commands/sweep.js";
import { addWalkForward } from "./commands/walk-forward.js";
import { addWorker } from "./commands/worker.js";
import { outliveReaders } from "./output.js";

export function makeProgram(): Command {
  const program = new Command("quantvine")
    .description("Takes a trading idea from prices to a verdict.")
    .version(manifest.version)
    .showSuggestionAfterError()
    .exitOverride();
  addSweep(program);
  addWalkForward(program);
  addCheck(program);
  addStress(program);
  addRisk(program);
  addPull(program);
  addInspect(program);
  addWorker(program);
  addPlugins(program);
  addCreatePlugin(program);
  return program;
}

function messageOf(error: unknown): string {
  if (process.env.QUANTVINE_DEBUG && error instanceof Error)
    return [error.stack, (error.cause as Error | undefined)?.stack].filter(Boolean).join("\nCaused by ");
  const message = (error instanceof Error ? error.message : String(error)).split("\n").map(printable).join("\n");
  return isQuantvineError(error) ? message : `${message}\nSet QUANTVINE_DEBUG=1 to see where this came from.`;
}

/** Runs a command. A failure gives one message on standard error and a non-zero exit code, with no stack trace. */
export async function runCommandLine(args: readonly string[]): Promise<void> {
  outliveReaders();
  try {
    await makeProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) console.error(`error: ${messageOf(error)}`);
    process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  }
}
