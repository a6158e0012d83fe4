import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isQuantvineError, QuantvineError } from "@quantvine/core";
import { printable } from "@quantvine/core/internal";
import type { Data, LoadOptions, SourceError } from "@quantvine/data";
import type { Command } from "commander";
import { addReadingFlags, addRemoteFlags, flagsNamedIn, loadOptions, type PriceFlags } from "./price-flags.js";

export type { PriceFlags };

export function addPriceFlags(command: Command): Command {
  command.argument("<prices...>", "files, folders, globs or URLs of prices, or source:symbol, as in yahoo:SPY");
  return addRemoteFlags(addReadingFlags(command));
}

/** Registers a source that quantvine ships, if the working folder or this program can find its package. */
async function registerSource(name: string): Promise<boolean> {
  const { SOURCE_PACKAGES } = await import("@quantvine/data/internal");
  if (!Object.hasOwn(SOURCE_PACKAGES, name)) return false;
  const entry = [join(process.cwd(), "/"), import.meta.url].flatMap((from) => {
    try {
      return [createRequire(from).resolve(`${SOURCE_PACKAGES[name]}/register`)];
    } catch {
      return [];
    }
  })[0];
  if (!entry) {
    throw new QuantvineError(
      "unknown-source",
      `the data source "${name}" is not installed. Run: npm install ${SOURCE_PACKAGES[name]}`,
    );
  }
  await import(pathToFileURL(entry).href);
  return true;
}

/** Runs `work`, loading each source's plugin when it turns out to be needed. Advice on options also names their flags. */
export async function withSources<T>(work: () => Promise<T>): Promise<T> {
  for (const tried = new Set<string>(); ;) {
    try {
      return await work();
    } catch (error) {
      if (!isQuantvineError(error)) throw error;
      const source = error.code === "unknown-source" ? (error as SourceError).source : undefined;
      if (source !== undefined && tried.size < tried.add(source).size && (await registerSource(source))) continue;
      const flags = flagsNamedIn(error.message);
      if (flags.length > 0) error.message += ` (Here: ${flags.join(", ")})`;
      throw error;
    }
  }
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(`note: ${printable(note)}`);
}

/** Loads what the command line names, and prints its notes to standard error. */
export async function loadPrices(
  inputs: string | readonly string[],
  flags: PriceFlags,
  more: LoadOptions = {},
): Promise<Data> {
  const { loadData } = await import("@quantvine/data");
  const data = await withSources(() => loadData(inputs, { ...loadOptions(flags), ...more }));
  printNotes(data.notes);
  return data;
}
