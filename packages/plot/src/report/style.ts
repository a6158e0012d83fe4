import { COLORS, faded, SURFACES, type Theme } from "../theme.js";

const RULES = `
body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.25; margin-bottom: 0.2rem; }
header p, footer, dt, small { color: var(--muted); }
header p { margin-top: 0; }
h2 { font-size: 1.15rem; margin-top: 2.2rem; padding-bottom: 0.3rem; border-bottom: 1px solid var(--rule); break-after: avoid; }
footer { font-size: 0.92rem; margin-top: 1.5rem; padding-top: 0.6rem; border-top: 1px solid var(--grid); }
.headline { font-size: 1.15rem; font-weight: 600; padding: 0.7rem 1rem; background: var(--panel); border-left: 0.35rem solid ${COLORS.reference}; }
.good { border-color: ${COLORS.gain}; }
.bad { border-color: ${COLORS.loss}; }
.warnings { list-style: none; margin: 1rem 0; padding: 0.4rem 1rem; background: ${faded(COLORS.highlight, 0.16)}; border: 1px solid ${COLORS.highlight}; border-left-width: 0.35rem; }
.warnings li { margin: 0.3rem 0; }
.highlights { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: 0.6rem; margin: 1rem 0; }
.highlights div { padding: 0.6rem 0.8rem; border: 1px solid var(--grid); border-radius: 0.4rem; }
.highlights b { display: block; font-size: 1.45rem; font-weight: 600; }
.highlights small { display: block; }
.figures { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.8rem; margin: 0.8rem 0; }
.figures > div { break-inside: avoid; }
.scroll { overflow-x: auto; margin: 0.8rem 0; }
table { border-collapse: collapse; font-size: 0.92rem; font-variant-numeric: tabular-nums; min-width: min(100%, 32rem); }
th, td { padding: 0.25rem 0.7rem; text-align: right; white-space: nowrap; }
.words { text-align: left; }
thead th { border-bottom: 1px solid var(--rule); }
tbody tr:nth-child(even) { background: var(--panel); }
dl { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 0.25rem 1.5rem; font-size: 0.92rem; }
dd { margin: 0; }
@media (min-width: 50rem) { .paired { grid-template-columns: repeat(2, minmax(0, 1fr)); } }`;

function palette(theme: Theme): string {
  const colors = Object.entries(SURFACES[theme]).map(([name, color]) => `--${name}: ${color};`);
  return `:root { color-scheme: ${theme}; ${colors.join(" ")} }`;
}

/** When a page in the theme `"auto"` is dark. Paper never is. */
export const DARK_QUERY = "screen and (prefers-color-scheme: dark)";

export function styleSheet(theme: Theme | "auto"): string {
  const colors = theme === "auto" ? `${palette("light")}\n@media ${DARK_QUERY} { ${palette("dark")} }` : palette(theme);
  return colors + RULES;
}
