import { existsSync } from "node:fs";
import { QuantvineError } from "@quantvine/core";
import { printable } from "@quantvine/core/internal";
import type { Data, LoadOptions, SourceError } from "@quantvine/data";
import type { Command } from "commander";
import { loadPrices, printNotes, withSources, type PriceFlags } from "../load-prices.js";
import { claimOutput, withProgress } from "../output.js";
import { addReadingFlags, addRemoteFlags, loadOptions } from "../price-flags.js";
import { addSetupFlags, setUp, type SetupFlags } from "../setup.js";

interface PullFlags extends PriceFlags, SetupFlags {
  out?: string;
  update?: string;
  revised?: "refetch" | "refuse" | "append";
  progress?: boolean;
}

type Watching = Pick<LoadOptions, "signal" | "onProgress">;

/** Adds new bars to a file. One that does not know its source, as a CSV file cannot, is given it by `inputs`. */
async function update(path: string, inputs: string[], flags: PullFlags, watching: Watching): Promise<Data> {
  const { end, includeUnfinished, sourceOptions, limit, delay, retries, timeout, maxWait, timeframe, ...reading } =
    loadOptions(flags);
  const [{ loadData }, { sourceNameOf }] = await Promise.all([
    import("@quantvine/data"),
    import("@quantvine/data/internal"),
  ]);
  if (reading.start !== undefined || (timeframe !== undefined && inputs.length === 0)) {
    throw new QuantvineError(
      "unknown-option",
      "--update keeps the file's start and timeframe. Leave out --start and --timeframe.",
    );
  }
  return withSources(async () => {
    let data = await loadData(path, reading);
    const [source, ...others] = new Set(inputs.map(sourceNameOf));
    if (
      inputs.length > 0
        ? !source || others.length > 0 || inputs.length !== data.symbols.length
        : Object.keys(data.origins).length === 0
    ) {
      const wanted = `source:symbol for each of ${data.symbols.join(", ")}, in this order and from one source`;
      throw new QuantvineError("no-source", `to update ${path}, give ${wanted}.`);
    }
    if (source) {
      const names = inputs.map((input) => input.slice(source.length + 1));
      const symbols = Object.fromEntries(
        data.symbols.map((symbol, i) => [symbol, names.includes(symbol) ? symbol : names[i]!]),
      );
      data = data.withSource(source, { timeframe, symbols, sourceOptions });
    }
    const updated = await data.update({
      end,
      includeUnfinished,
      sourceOptions,
      limit,
      delay,
      retries,
      timeout,
      maxWait,
      revised: flags.revised,
      ...watching,
    });
    printNotes(updated.notes);
    return updated;
  });
}

async function save(data: Data, path: string): Promise<string> {
  await data.save(path);
  const { index, symbols } = data;
  const whose = symbols.length > 3 ? `${symbols.length} symbols` : symbols.join(", ");
  return printable(
    `${index.length} bars of ${whose}, from ${index.format(0)} to ${index.format(index.length - 1)}, are in ${path}`,
  );
}

async function runPull(inputs: string[], flags: PullFlags): Promise<void> {
  const out = flags.out ?? flags.update;
  const print = claimOutput(out === undefined);
  if (inputs.length === 0 && flags.update === undefined)
    throw new QuantvineError("wrong-type", "name what to pull, as in: quantvine pull yahoo:SPY --out spy.parquet");
  const { formatOfPath, sourceNameOf } = await import("@quantvine/data/internal");
  if (out !== undefined) formatOfPath(out, "pull", "the file to write");
  if (flags.update !== undefined && out === flags.update && /\.csv(?:\.gz)?$/i.test(out) && existsSync(out))
    await checkOwnCsv(out, flags);
  await setUp(flags);

  // Ctrl-C ends the requests, and what has arrived is still written.
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.once("SIGINT", stop);
  let data: Data;
  try {
    data = await withProgress(flags.progress ?? process.stderr.isTTY, "parts", (show) => {
      const { signal } = controller;
      const onProgress: Watching["onProgress"] =
        show &&
        (({ fraction }) => show({ done: Math.floor(100 * fraction), total: 100 } as Parameters<typeof show>[0]));
      if (flags.update !== undefined) return update(flags.update, inputs, flags, { signal, onProgress });
      const pullsBars = inputs.some((input) => !["s3", "hdf", undefined].includes(sourceNameOf(input)));
      return loadPrices(inputs, flags, { signal, ...(pullsBars && { onProgress }) });
    });
  } catch (error) {
    const { partial } = error as SourceError;
    // A partial result never takes the place of a whole one.
    if (partial && out !== undefined)
      console.error(`So far ${await save(partial, out.replace(/\.(?:csv\.gz|\w+)$/i, ".partial$&"))}`);
    throw error;
  } finally {
    process.off("SIGINT", stop);
  }
  await print(
    out === undefined ? new TextDecoder().decode(await data.toBytes({ format: "csv" })) : `${await save(data, out)}\n`,
  );
}

/** Writing over someone else's CSV file would lose its layout, its titles and its columns of text. */
async function checkOwnCsv(path: string, flags: PullFlags): Promise<void> {
  const { loadData } = await import("@quantvine/data");
  const found = await loadData(path, { zone: flags.zone }).then(
    ({ detected }) => detected[0],
    () => undefined,
  );
  if (
    found?.columns.time?.[0] === "time" &&
    found.columns.symbol?.[0] === "symbol" &&
    found.ignored.length + found.notes.length === 0
  )
    return;
  throw new QuantvineError(
    "write-failed",
    `${path} is not in the layout that quantvine writes, and would lose its own. Name another file with --out.`,
  );
}

export function addPull(program: Command): void {
  const command = program
    .command("pull")
    .description("fetch prices from a source, or convert files, and write them")
    .argument("[prices...]", "source:symbol, as in yahoo:SPY or ccxt:kraken:BTC/USD; or files and URLs")
    .optionsGroup("Output:")
    .option("-o, --out <file>", "a .csv, .csv.gz, .parquet, .arrow or .feather file (default: CSV on standard output)")
    .option("--update <file>", "add new bars to this file")
    .option("--revised <policy>", "with --update, if past prices have changed: refetch, refuse or append")
    .option("--progress", "show a progress bar (default: on a terminal)")
    .option("--no-progress", "show none");
  addSetupFlags(addRemoteFlags(addReadingFlags(command)))
    .addHelpText(
      "after",
      "\nExamples:\n  quantvine pull binance:BTCUSDT binance:ETHUSDT --start 2024 --timeframe 1h --out coins.parquet\n  quantvine pull --update coins.parquet",
    )
    .action(runPull);
}
