// Warnings as a user of the command line needs them: with the flags that help.
import type { Warning } from "@quantvine/core";
import { warningLines, withWarnings } from "@quantvine/core/internal";

/** The flags that bear on a warning. */
export interface RemedyFlags {
  adjust?: boolean;
}

const FLAGS_BY_CODE = new Map([
  ["liquidated", "--leverage, --sl-stop"],
  ["orders-rejected", "--fees, --fixed-fees, --init-cash, --leverage"],
  ["beyond-buying-power", "--leverage"],
  ["mixed-calendars", "--missing drop keeps only the rows that all share"],
  ["gaps", "--missing drop keeps only the rows that all share"],
  ["too-few-rows", "--train, --test"],
  ["look-ahead", "quantvine check"],
  ["clipped", "--max-move"],
  ["persistent", "--generator bootstrap"],
  ["unlike-history", "--generator"],
]);

type Doubt = Pick<Warning, "message"> & Partial<Warning>;

function withFlags({ code = "", message }: Doubt, { adjust }: RemedyFlags): Warning {
  if (code === "unadjusted") {
    const remedy =
      adjust === false
        ? "Leave out --no-adjust."
        : "Give prices with an adjusted close, and name its column if need be: --column adjClose=<heading>.";
    return { code, message: `${message.replace(" Use data.adjust().", "")} ${remedy}` };
  }
  if (!FLAGS_BY_CODE.has(code)) return { code, message };
  return { code, message: `${message.replace(/ Keep [\w ]+ with dropNaN\.$/, "")} (Here: ${FLAGS_BY_CODE.get(code)})` };
}

export function forCommandLine(warnings: readonly Doubt[], flags: RemedyFlags): Warning[] {
  return warnings.map((warning) => withFlags(warning, flags));
}

/** A result's own text without its warnings, so that a command can put them last, and once. */
export function textWithoutWarnings(result: { readonly warnings: readonly Warning[]; toString(): string }): string {
  const own = warningLines(result.warnings);
  const lines = result.toString().split("\n");
  return lines
    .filter((line) => !own.includes(line))
    .join("\n")
    .trimEnd();
}

/** Gives a function that ends a text with those warnings that it has not shown before. */
export function warnOnce(flags: RemedyFlags): (text: string, warnings: readonly Warning[]) => string {
  const shown = new Set<string>();
  return (text, warnings) => {
    const fresh = warnings.filter(({ message }) => shown.size < shown.add(message).size);
    return `${withWarnings(text, forCommandLine(fresh, flags))}\n`;
  };
}
