import type { Figure } from "../figure.js";

/** One part of a report. All its text is shown as text, never as markup. */
export interface ReportSection {
  /** Its heading. */
  heading?: string;
  /** What makes the figures doubtful, such as a result's `warnings`. They stand out, straight under the heading. */
  warnings?: readonly { readonly code?: string; readonly message: string }[];
  /** One sentence that stands out. Its tone says whether a test was passed or failed, or neither. */
  headline?: { text: string; tone: "good" | "bad" | "neutral" };
  /** Paragraphs. */
  text?: readonly string[];
  /** A few numbers in large type, after the text. */
  highlights?: readonly (readonly [name: string, value: string, note?: string])[];
  /** Figures, after those. */
  figures?: readonly Figure[];
  /** Whether the figures stand in pairs where the page is wide enough. Default: false. */
  paired?: boolean;
  /** A table, after the figures. Its first row is the header. */
  table?: readonly (readonly string[])[];
  /** Names with their values, after the table. */
  facts?: readonly (readonly [name: string, value: string])[];
}

/** A page as plain data, which you can add to before saving it with `saveHtml`. */
export interface Report {
  /** The page's title. */
  title: string;
  /** A line under it. */
  subtitle?: string;
  /** Its parts, from the top. */
  sections: ReportSection[];
}

/** The options that every report takes. */
export interface ReportOptions {
  /** Default: the strategy's name and the symbols. */
  title?: string;
  /** More to list under the assumptions, by name, such as where the prices came from. */
  assumptions?: Readonly<Record<string, string>>;
}
