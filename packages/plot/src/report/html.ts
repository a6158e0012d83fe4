import { InputError } from "@quantvine/core";
import { checkChoice, checkOptions, writeFileWhole } from "@quantvine/core/internal";
import { CONFIG, isFigure, type Figure } from "../figure.js";
import { SURFACES, templateOf, type Theme } from "../theme.js";
import { installedVersions, readPlotly } from "./installed.js";
import { sectionHtml, tag } from "./markup.js";
import type { Report } from "./report.js";
import { DARK_QUERY, styleSheet } from "./style.js";

/** Options of {@link toHtml} and {@link saveHtml}. */
export interface HtmlOptions {
  /** `"auto"` follows the reader's system. Default: that for a report, and a lone figure's own. */
  theme?: Theme | "auto";
  /** The text of Plotly's bundle. Default: the installed one, which only Node can read. */
  plotlySource?: string;
}

const DRAW = `{
const { figures, theme, templates, config } = JSON.parse(document.getElementById("figures").textContent);
const dark = matchMedia("${DARK_QUERY}");
const draw = () => {
  const template = templates[theme === "auto" ? (dark.matches ? "dark" : "light") : theme];
  figures.forEach(({ data, layout }, i) =>
    Plotly.react("figure-" + i, data, { ...layout, ...(template && { template }) }, config));
};
draw();
if (theme === "auto") dark.addEventListener("change", draw);
}`;

// The page may run its own scripts, and may ask the network for nothing.
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";

function themeOf({ layout }: Figure): Theme {
  const template = layout?.template as { layout?: { paper_bgcolor?: string } } | undefined;
  return template?.layout?.paper_bgcolor === SURFACES.dark.paper ? "dark" : "light";
}

function checkReport(report: Report, place: string): void {
  const refuse = (argument: string, value: unknown, expected: string): never => {
    throw new InputError({ code: "wrong-type", place, argument, value, expected });
  };
  if (!Array.isArray(report?.sections)) refuse("content", report, "a report or a figure");
  report.sections.forEach((section, i) => {
    const at = `sections[${i}]`;
    const lists = ["warnings", "text", "highlights", "figures", "table", "facts"] as const;
    checkOptions(section, ["heading", "headline", "paired", ...lists], place, at);
    for (const name of lists) if (!Array.isArray(section[name] ?? [])) refuse(`${at}.${name}`, section[name], "a list");
    section.warnings?.forEach(
      (item, j) =>
        typeof item?.message === "string" || refuse(`${at}.warnings[${j}]`, item, "an object with a message"),
    );
    section.figures?.forEach((item, j) => isFigure(item) || refuse(`${at}.figures[${j}]`, item, "a figure"));
  });
}

/** Plotly, and what it is to draw. A page without figures needs neither. */
function scripts(figures: Figure[], { theme, plotlySource }: HtmlOptions, place: string): string {
  if (figures.length === 0) return "";
  const templates = { light: templateOf("light"), dark: templateOf("dark") };
  const json = JSON.stringify({ figures, theme, templates, config: CONFIG }, (_, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
  return `<script type="application/json" id="figures">${json.replace(/</g, "\\u003c")}</script>
<script>${(plotlySource ?? readPlotly(place)).replace(/<\/script/gi, "<\\/script")}</script>
<script>${DRAW}</script>`;
}

function render(content: Report | Figure, options: HtmlOptions, place: string): string {
  checkOptions(options, ["theme", "plotlySource"], place);
  const lone = isFigure(content) ? content : undefined;
  const report = lone ? { title: "Figure", sections: [{ figures: [lone] }] } : (content as Report);
  checkReport(report, place);
  const { theme = lone ? undefined : "auto" } = options;
  checkChoice(theme ?? "auto", ["light", "dark", "auto"], { place, argument: "theme" });
  const figures: Figure[] = [];
  const body = report.sections.map((section) => sectionHtml(section, figures)).join("\n");
  const versions = lone ? [] : installedVersions();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
${tag("title", report.title)}
<style>${styleSheet(theme ?? themeOf(lone!))}</style>
</head>
<body>
${lone ? "" : `<header>${tag("h1", report.title)}${report.subtitle ? tag("p", report.subtitle) : ""}</header>`}
<main>
${body}
</main>
${versions.length > 0 ? tag("footer", `Versions: ${versions.join(", ")}`) : ""}
${scripts(figures, { ...options, theme }, place)}
</body>
</html>
`;
}

/**
 * A report or a figure as one page that opens offline, with Plotly (about 5 MB) inside it. In Node, a report ends with
 * the versions that made it.
 */
export function toHtml(content: Report | Figure, options: HtmlOptions = {}): string {
  return render(content, options, "toHtml");
}

/**
 * Writes {@link toHtml} to a file, whole or not at all.
 * @example saveHtml(plotEquity(pf), "equity.html");
 */
export function saveHtml(content: Report | Figure, path: string | URL, options: HtmlOptions = {}): void {
  const place = "saveHtml";
  if (!(path instanceof URL) && (typeof path !== "string" || path === ""))
    throw new InputError({ code: "wrong-type", place, argument: "path", value: path, expected: "the name of a file" });
  writeFileWhole(path, render(content, options, place), place);
}
