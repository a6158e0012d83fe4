import { bicopFromJson, copulaFromJson } from "@quantvine/copulas";
import { InputError, type Warning } from "@quantvine/core";
import { checkInteger, checkNumber, isPlainObject, openSaved, type Bounds } from "@quantvine/core/internal";
import { garchFromJson } from "@quantvine/garch";
import { vineFromJson } from "@quantvine/vines";
import { BLOCK_BOOTSTRAP_FORMAT, COPULA_GARCH_FORMAT } from "../formats.js";
import { checkNames } from "../per-asset.js";
import { BlockBootstrap } from "./bootstrap.js";
import { CopulaGarch } from "./copula-garch.js";
import type { JoiningCopula } from "./dependence.js";
import type { ModelFacts } from "./model.js";

const place = "marketModelFromJson";

function refusal(argument: string, value: unknown, expected: string, remedy?: string): InputError {
  return new InputError({ code: "wrong-format", place, argument, value, expected, remedy });
}

function listOf<T>(
  list: unknown,
  length: number | undefined,
  argument: string,
  read: (item: unknown, argument: string) => T,
): T[] {
  if (!Array.isArray(list) || list.length !== (length ?? list.length))
    throw refusal(argument, list, length === undefined ? "a list" : `a list of ${length}`);
  return list.map((item, i) => read(item, `${argument}[${i}]`));
}

function toNumber(value: unknown, argument: string, bounds?: Bounds): number {
  checkNumber(value, { place, argument, ...bounds });
  return value;
}

function toRow(value: unknown, argument: string): number {
  checkInteger(value, { place, argument, min: 0, below: 2 ** 31 });
  return value;
}

function toWarning(item: unknown, argument: string): Warning {
  if (isPlainObject(item) && typeof item.code === "string" && typeof item.message === "string")
    return { code: item.code, message: item.message };
  throw refusal(argument, item, "{ code, message }");
}

function toCopula(saved: unknown): JoiningCopula | undefined {
  if (saved === null) return undefined;
  const format = isPlainObject(saved) && saved.format;
  return format === "quantvine.bicop"
    ? bicopFromJson(saved)
    : format === "quantvine.vine"
      ? vineFromJson(saved)
      : copulaFromJson(saved);
}

/**
 * Restores a model from its JSON, as an object or as text. It simulates the same bits as the one that was saved.
 * @example marketModelFromJson(JSON.stringify(model));
 */
export function marketModelFromJson(json: unknown): CopulaGarch | BlockBootstrap {
  const saved = openSaved(json, [COPULA_GARCH_FORMAT, BLOCK_BOOTSTRAP_FORMAT], place);
  const { names } = saved;
  checkNames(names, Array.isArray(names) ? names.length : 0, { place, argument: "json.names" });
  const facts: ModelFacts & { shifts: number[] } = {
    names,
    periodsPerYear:
      saved.periodsPerYear === null ? NaN : toNumber(saved.periodsPerYear, "json.periodsPerYear", { above: 0 }),
    warnings: listOf(saved.warnings, undefined, "json.warnings", toWarning),
    shifts: listOf(saved.shifts, names.length, "json.shifts", toNumber),
  };
  if (saved.format === "quantvine.block-bootstrap") {
    const rows = Int32Array.from(listOf(saved.rows, undefined, "json.rows", toRow));
    const returns = listOf(saved.returns, names.length, "json.returns", (column, argument) =>
      Float64Array.from(listOf(column, rows.length, argument, toNumber)),
    );
    return new BlockBootstrap({ ...facts, rows, returns, blockLength: saved.blockLength as number }, place);
  }
  const margins = listOf(saved.margins, names.length, "json.margins", (margin) => garchFromJson(margin));
  const limits = listOf(saved.limits, names.length, "json.limits", (limit, argument) =>
    limit === null ? Infinity : toNumber(limit, argument, { above: 0 }),
  );
  const returnType = saved.returnType as "log" | "simple";
  return new CopulaGarch({ ...facts, margins, limits, returnType, copula: toCopula(saved.copula) }, place);
}
