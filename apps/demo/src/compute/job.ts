import type { Warning } from "@quantvine/core";
import type { Progress } from "@quantvine/execution";
import type { Figure } from "@quantvine/plot";
import type { Block, Download, MarketLabel, Request, Update, View } from "../protocol.js";
import { Form } from "./form.js";
import { plain, type Format } from "./format.js";
import { Program } from "./program.js";

/** A headline figure, with the expression that gives it in the page's code. */
export type Finding = readonly [label: string, value: number | string | boolean, code: string, format?: Format];

export const ADJUST_LABEL = "Adjust prices";

type Extras<Kind> = Omit<Extract<Block, { kind: Kind }>, "kind" | "title" | "figure" | "header" | "rows">;

/** One run of one page: where it gets its settings, and puts what it finds. */
export class Job {
  readonly form: Form;
  readonly program = new Program();
  readonly blocks: Block[] = [];
  /** Run when the job ends, however it ends. */
  readonly cleanUps: (() => void)[] = [];
  market: MarketLabel | undefined;
  /** Set if the prices are made up, with why if others were chosen. */
  synthetic: { reason: string } | undefined;
  /** The symbols whose prices were changed to allow for splits and dividends. */
  adjusted: readonly string[] = [];
  readonly #warnings: Warning[] = [];
  readonly #downloads: Download[] = [];

  constructor(
    readonly request: Request,
    readonly bundled: File,
    private readonly report: (update: Update) => void,
  ) {
    this.form = new Form(request.values, (fields) => report({ type: "fields", fields }));
  }

  /** Says what is being done, and gives the `onProgress` for it. */
  stage(stage: string): (progress: Progress) => void {
    this.report({ type: "progress", stage });
    return ({ done, total }) => this.report({ type: "progress", stage, done, total });
  }

  note(...lines: readonly string[]): void {
    if (lines.length > 0) this.blocks.push({ kind: "note", lines });
  }

  warn(...lines: readonly string[]): void {
    if (lines.length > 0) this.blocks.push({ kind: "note", lines, warning: true });
  }

  /** Puts the warnings of results at the top of the page. Of each kind, only the first result's are shown. */
  showWarnings(...results: readonly { readonly warnings: readonly Warning[] }[]): void {
    for (const { warnings } of results)
      this.#warnings.push(...warnings.filter(({ code }) => !this.#warnings.some((said) => said.code === code)));
  }

  /** Shows the figures, and has the page's code print them. */
  facts(findings: readonly Finding[], title?: string): void {
    this.program.add(...findings.map(([label, , code]) => `console.log(${JSON.stringify(`${label}:`)}, ${code});`));
    const facts = findings.map(([label, value, , format = plain]) => ({
      label,
      value,
      shown: typeof value === "number" ? format(value) : plain(value),
    }));
    this.blocks.push({ kind: "facts", title, facts });
  }

  figure(title: string, figure: Figure, extras: Extras<"figure"> = {}): void {
    this.blocks.push({ kind: "figure", title, figure, ...extras });
  }

  table(title: string, header: readonly string[], rows: readonly string[][], extras: Extras<"table"> = {}): void {
    this.blocks.push({ kind: "table", title, header, rows, ...extras });
  }

  /** A file made from synthetic prices says so in its name. */
  download(name: string, csv: string): void {
    this.#downloads.push({ name: `${this.market?.synthetic ? "synthetic-" : ""}${name}.csv`, csv });
  }

  view(): View {
    const remedy = this.request.values.adjust === "off" ? ` (Here: switch on "${ADJUST_LABEL}")` : "";
    const lines = this.#warnings.map(
      ({ code, message }) => `Warning: ${message}${code === "unadjusted" ? remedy : ""}`,
    );
    const blocks: Block[] = lines.length > 0 ? [{ kind: "note", lines, warning: true }, ...this.blocks] : this.blocks;
    return { market: this.market, blocks, downloads: this.#downloads, code: this.program.toString() };
  }
}
