import { dropNaN, type Frame } from "@quantvine/core";
import { loadData, type Data } from "@quantvine/data";
import type { Source } from "../protocol.js";
import { count } from "./format.js";
import type { Job } from "./job.js";
import { askAdjustment, dropBlankRows } from "./prepare.js";

/** From the repository's root. */
const BUNDLED_FOLDER = "apps/demo/node_modules/vega-datasets/data/";

let latest: { key: string; data: Data } | undefined;

export const keyOf = (source: Source): string => (source.kind === "files" ? `files ${source.id}` : source.kind);

async function readFiles(job: Job): Promise<{ data: Data; write: () => void }> {
  const { source } = job.request;
  const { files, options } = source.kind === "files" ? source : { files: [job.bundled], options: {} };
  if (latest?.key !== keyOf(source)) {
    job.stage("Reading the prices");
    latest = { key: keyOf(source), data: await loadData(files, options) };
  }
  const write = (): void => {
    const { program } = job;
    const names = files.map(({ name }) => (source.kind === "bundled" ? BUNDLED_FOLDER + name : name));
    const given = [names.length > 1 ? names : names[0], ...(Object.keys(options).length > 0 ? [options] : [])];
    program
      .import("data", "loadData")
      .add(`let data = await loadData(${given.map((value) => program.literal(value)).join(", ")});`);
  };
  return { data: latest.data, write };
}

const namesOf = (symbols: readonly string[]): string =>
  symbols.length > 5 ? `${count(symbols.length)} symbols` : symbols.join(", ");

/** Says which prices the page runs on. */
function label(job: Job, data: Data): Data {
  const { index, symbols } = data;
  const adjusted = symbols.filter((symbol) => job.adjusted.includes(symbol));
  const whose = adjusted.length < symbols.length ? `: ${namesOf(adjusted)}` : "";
  const detail = [
    `${count(index.length)} bars, ${index.format(0)} to ${index.format(index.length - 1)}.`,
    adjusted.length > 0 && `Adjusted for splits and dividends${whose}.`,
    job.synthetic?.reason,
  ];
  job.market = {
    synthetic: job.synthetic !== undefined,
    names: namesOf(symbols),
    detail: detail.filter(Boolean).join(" "),
  };
  return data;
}

/** The chosen prices as they were read; or the synthetic market, labelled as such, if they have fewer symbols than the page needs. */
export async function readMarket(job: Job, needed = 1): Promise<Data> {
  const read = job.request.source.kind === "synthetic" ? undefined : await readFiles(job);
  if (read && read.data.symbols.length >= needed) {
    read.write();
    return label(job, read.data);
  }
  const has = read?.data.symbols.length;
  job.synthetic = { reason: has ? `This needs ${needed} or more assets, and the chosen prices have ${has}.` : "" };
  return label(job, (await import("./synthetic.js")).syntheticMarket(job.program));
}

/** The same, fit to analyse. */
export async function openMarket(job: Job, needed = 1): Promise<Data> {
  return label(job, askAdjustment(job, dropBlankRows(job, await readMarket(job, needed))));
}

/** Keeps some of the symbols on all the rows, here and in the page's code. */
export function select(job: Job, data: Data, symbols: readonly string[]): Data {
  job.program.add(`data = data.select(${job.program.literal(symbols)});`);
  return label(job, data.select(symbols));
}

/** Keeps some of the symbols, on the rows that they have. */
export function narrow(job: Job, data: Data, symbols: readonly string[]): Data {
  return label(job, dropBlankRows(job, select(job, data, symbols)));
}

/** Asks which symbol, if there are several. */
export function chooseSymbol(job: Job, data: Data, keep = narrow): Data {
  return data.symbols.length > 1 ? keep(job, data, [job.form.choice("symbol", "Symbol", data.symbols)]) : data;
}

/** The closes on the rows that every symbol has, as `close` in the page's code. */
export function sharedCloses(job: Job, data: Data): Frame {
  job.program.import("core", "dropNaN").add("const close = dropNaN(data.close);");
  const close = dropNaN(data.close);
  const dropped = data.close.rows - close.rows;
  if (dropped > 0) job.warn(`${count(dropped)} of ${count(data.close.rows)} rows lack a close, and are left out.`);
  return close;
}
