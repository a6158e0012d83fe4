import type { Figure } from "../figure.js";
import type { ReportSection } from "./report.js";

export const escape = (text: string): string =>
  String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** An element that holds text alone. */
export const tag = (name: string, text: string, classes = ""): string =>
  `<${name}${classes && ` class="${escape(classes)}"`}>${escape(text)}</${name}>`;

/** Columns of numbers are set to the right, and those of words to the left. */
function tableHtml([header = [], ...body]: NonNullable<ReportSection["table"]>): string {
  const classes = header.map((_, col) =>
    col > 0 && body.some((cells) => /^(-?[\d.,]+(e[+-]?\d+)?%?|-)$/.test(cells[col] ?? "")) ? "" : "words",
  );
  const row = (cells: readonly string[], name: string): string =>
    `<tr>${cells.map((cell, col) => tag(name, cell, classes[col])).join("")}</tr>`;
  const rows = body.map((cells) => row(cells, "td")).join("\n");
  return `<div class="scroll" tabindex="0"><table><thead>${row(header, "th")}</thead><tbody>${rows}</tbody></table></div>`;
}

/** @param drawn Collects the figures, each of which gets an empty element named by its position. */
export function sectionHtml(section: ReportSection, drawn: Figure[]): string {
  const {
    heading,
    warnings = [],
    headline,
    text = [],
    highlights = [],
    figures = [],
    paired,
    table = [],
    facts,
  } = section;
  const tiles = highlights.map(
    ([name, value, note = ""]) => `<div>${tag("span", name)}${tag("b", value)}${tag("small", note)}</div>`,
  );
  const slots = figures.map((figure) => {
    const height = Number(figure.layout?.height) || 450;
    return `<div id="figure-${drawn.push(figure) - 1}" style="height: ${height}px"></div>`;
  });
  const doubts = warnings.map(({ message }) => `<li>${tag("b", "Warning:")} ${escape(message)}</li>`);
  const parts = [
    heading && tag("h2", heading),
    doubts.length > 0 && `<ul class="warnings">${doubts.join("\n")}</ul>`,
    headline && tag("p", headline.text, `headline ${headline.tone}`),
    ...text.map((paragraph) => tag("p", paragraph)),
    tiles.length > 0 && `<div class="highlights">${tiles.join("")}</div>`,
    slots.length > 0 && `<div class="figures${paired ? " paired" : ""}">${slots.join("")}</div>`,
    table.length > 0 && tableHtml(table),
    facts && `<dl>${facts.map(([name, value]) => tag("dt", name) + tag("dd", value)).join("\n")}</dl>`,
  ];
  return `<section>\n${parts.filter(Boolean).join("\n")}\n</section>`;
}
