import { InputError } from "@quantvine/core";
import { checkChoice, checkNumber, checkOptions, isPlainObject } from "@quantvine/core/internal";
import { DELTA_FORMATS, type DeltaFormat } from "@quantvine/signals/internal";
import type { Ladder, SideStops, Stops } from "../book/order.js";
import type { Inputs } from "./inputs.js";
import type { Lane } from "./lane.js";
import { STOP_OPTIONS } from "./lists.js";
import { ANY, STOP } from "./rules.js";
import type { LadderStep, StopDetails, StopOptions } from "./types.js";

export const THRESHOLD = STOP_OPTIONS.indexOf("tslThreshold");

export function mapStops<From, To>(
  { long, short }: Stops<From>,
  convert: (level: From, format: DeltaFormat) => To,
): Stops<To> {
  const mapSide = (side: SideStops<From>): SideStops<To> =>
    side.map(
      (ladder) =>
        ladder && {
          format: ladder.format,
          rungs: ladder.rungs.map(({ at, exit }) => ({ at: convert(at, ladder.format), exit })),
        },
    );
  const mapped = mapSide(long);
  return { long: mapped, short: short === long ? mapped : mapSide(short) };
}

function exitShares(steps: readonly LadderStep[], place: string, argument: string): number[] {
  if (!Array.isArray(steps) || steps.length === 0) {
    throw new InputError({
      code: "wrong-type",
      place,
      argument,
      value: steps,
      expected: "a list of at least one { at, exit }",
    });
  }
  steps.forEach((step: LadderStep, i) => {
    checkOptions(step, ["at", "exit"], place, `${argument}[${i}]`);
    if (step.at === undefined) checkNumber(step.at, { place, argument: `${argument}[${i}].at` });
    if (step.exit !== undefined)
      checkNumber(step.exit, { place, argument: `${argument}[${i}].exit`, above: 0, max: 1 });
  });
  const given = steps.reduce((sum: number, step: LadderStep) => sum + (step.exit ?? 0), 0);
  const unset = steps.filter((step: LadderStep) => step.exit === undefined).length;
  if (given > 1 + 1e-9 || (unset > 0 && given > 1 - 1e-9)) {
    const remedy = "Each exit is a share of the entered position; leave the last one out to close the rest.";
    throw new InputError({
      code: "out-of-range",
      place,
      argument: `the sum of the exits of ${argument}`,
      value: given,
      expected: unset > 0 ? "below 1" : "at most 1",
      remedy,
    });
  }
  const closesAll = unset > 0 || given > 1 - 1e-9;
  return steps.map((step: LadderStep, i) =>
    closesAll && i === steps.length - 1 ? Infinity : (step.exit ?? (1 - given) / unset),
  );
}

/**
 * Reads the stop options into ladders whose levels are names in `operands`, to which it adds them, so that they are
 * broadcast with everything else. Undefined when there are no stops.
 */
export function collectStops(
  options: StopOptions,
  format: DeltaFormat,
  operands: Record<string, unknown>,
  place: string,
): Stops<string> | undefined {
  if (STOP_OPTIONS.every((name) => options[name] === undefined)) return undefined;
  let sided = false;

  function read(
    stop: unknown,
    argument: string,
    side: "long" | "short",
    inherited: DeltaFormat,
  ): Ladder<string> | undefined {
    if (stop === undefined) return undefined;
    if (!isPlainObject(stop)) {
      operands[argument] = stop;
      return { format: inherited, rungs: [{ at: argument, exit: Infinity }] };
    }
    checkOptions(
      stop,
      ["value", "long", "short", "format", ...(argument.startsWith("tslThreshold") ? [] : ["ladder"])],
      place,
      argument,
    );
    const { value, ladder, long, short, format = inherited } = stop as StopDetails;
    checkChoice(format, DELTA_FORMATS, { place, argument: `${argument}.format` });
    if ([value, ladder, long ?? short].filter((part) => part !== undefined).length !== 1) {
      throw new InputError({
        code: "wrong-type",
        place,
        argument,
        value: stop,
        expected: "given by one of value, ladder, or long and short",
      });
    }
    if (value !== undefined) return read(value, argument, side, format);
    if (ladder === undefined) {
      sided = true;
      return read(side === "long" ? long : short, `${argument}.${side}`, side, format);
    }
    const rungs = exitShares(ladder, place, `${argument}.ladder`).map((exit, i) => ({
      at: `${argument}.ladder[${i}].at`,
      exit,
    }));
    rungs.forEach(({ at }, i) => (operands[at] = ladder[i]!.at));
    return { format, rungs };
  }

  const long = STOP_OPTIONS.map((name) => read(options[name], name, "long", format));
  return { long, short: sided ? STOP_OPTIONS.map((name) => read(options[name], name, "short", format)) : long };
}

/** One column's stops, checked. */
export function stopLanes(
  stops: Stops<string>,
  inputs: Inputs,
  col: number,
  onlyLong: boolean,
  future: boolean,
): Stops<Lane> {
  // No price can fall by more than all of itself, so such a stop is a percentage, or a distance, given as a fraction.
  for (const ladder of onlyLong && !future ? stops.long.slice(0, 2) : []) {
    if (ladder?.format !== "fraction") continue;
    const { at } = ladder.rungs[0]!;
    const { constant } = inputs.lane(at, col, STOP);
    const remedy = "A loss of 5% is 0.05; for a distance or a price, set deltaFormat.";
    if (constant > 1 && constant < Infinity)
      inputs.refuse(at, constant, { expected: "below 1 for a long position", remedy });
  }
  for (const ladder of [...stops.long, ...stops.short]) {
    if (!ladder || ladder.format === "price") continue;
    ladder.rungs.slice(1).forEach(({ at }, i) => {
      const [before, lane] = [inputs.lane(ladder.rungs[i]!.at, col, STOP), inputs.lane(at, col, STOP)];
      for (let row = 0; row < (before.values || lane.values ? inputs.shape.rows : 1); row++) {
        const [near, far] = [before.at(row + inputs.firstRow), lane.at(row + inputs.firstRow)];
        if (far < near)
          inputs.refuse(inputs.locate(at, row, col), far, {
            expected: `at least the rung before it (${near})`,
            remedy: "List the nearest rung first.",
          });
      }
    });
  }
  return mapStops(stops, (name, format) => inputs.lane(name, col, future && format === "price" ? ANY : STOP));
}
