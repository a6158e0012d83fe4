import { multiply, type ColumnKey, type ColumnSelector } from "@quantvine/core";
import { checkChoice, Frame, inheritLookAhead, resolveColumns } from "@quantvine/core/internal";
import type { Strategy, SymbolStrategy, UniverseStrategy } from "@quantvine/research";
import { basketWeights } from "../rules/basket-weights.js";
import { checkExposure, DEFAULT_EXPOSURE } from "../rules/pair-weights.js";
import { scoreSignals, sidesOf } from "../rules/score-signals.js";
import { writeTargets, type Rule } from "../rules/sides.js";
import { resolveThresholds } from "../rules/thresholds.js";
import {
  exitsInsideEntries,
  orBeforeFirstTest,
  OWN_SIDES,
  RULE_PARAMS,
  thresholdsOf,
  type RuleParams,
} from "./params.js";
import { momentum, momentumCv, volumeProfile, volumeProfileCv, type Inputs, type Scorer } from "./scorers.js";

function scoresOf<P extends object>(factor: Scorer<P>, bars: Inputs, params: P): Frame {
  return orBeforeFirstTest(
    () => factor.score(bars, params),
    () => multiply(bars.close, NaN),
  );
}

function common<P extends object, Own extends object>(
  factor: Scorer<P>,
  own: Own,
): Pick<Strategy<P & RuleParams & Own>, "params" | "grid" | "where"> {
  const shortWindowsFitWindow = (params: P): boolean => factor.fits?.(params) ?? true;
  return {
    params: { ...factor.params, ...RULE_PARAMS, ...own },
    grid: factor.grid as never,
    // A sweep that this leaves empty prints it, so the names must explain themselves.
    where: (params) => exitsInsideEntries(params) && shortWindowsFitWindow(params),
  };
}

function eachSymbol<P extends object>(name: string, factor: Scorer<P>): SymbolStrategy<P & RuleParams> {
  return {
    name,
    description: `Trades each symbol when ${factor.title} crosses the thresholds.`,
    ...common(factor, {}),
    signals(bars, params) {
      // As frames, so that splits can be given in time.
      const framed = (column: Float64Array): Frame =>
        new Frame([column], { index: bars.index, labels: [{ symbol: bars.symbol }] });
      const inputs = {
        close: framed(bars.close),
        get volume() {
          return bars.volume && framed(bars.volume);
        },
      };
      return { ...scoreSignals(scoresOf(factor, inputs, params).columns[0]!, thresholdsOf(params)), ...OWN_SIDES };
    },
  };
}

const ALL = "all";

/** Text may join several names by `+`, unless a symbol has that very name. */
function tradedColumns({ labels, names }: Frame, symbols: ColumnSelector, place: string): number[] {
  if (symbols === ALL) return [...labels.keys()];
  const isJoined = typeof symbols === "string" && !names.includes(symbols);
  return [...new Set(resolveColumns(labels, isJoined ? symbols.split("+") : symbols, place))];
}

function onAverage<P extends object>(
  name: string,
  factor: Scorer<P>,
): UniverseStrategy<P & RuleParams & { symbols: ColumnSelector; exposure: number }> {
  return {
    name,
    description: `Trades all symbols in equal parts when the average of ${factor.title} crosses the thresholds.`,
    scope: "universe",
    ...common(factor, { symbols: ALL as ColumnSelector, exposure: DEFAULT_EXPOSURE }),
    signals(bars, params) {
      const { symbols, exposure } = params;
      checkExposure(exposure, name);
      const { close } = bars;
      const traded = tradedColumns(close, symbols, name);
      const levels = resolveThresholds(thresholdsOf(params), name);
      const weights = basketWeights(scoresOf(factor, bars, params).columns, close.columns, {
        traded,
        exposure,
        levels,
      });
      return { weights: inheritLookAhead(new Frame(weights, close), close), ...OWN_SIDES };
    },
  };
}

interface SpreadParams {
  first: ColumnKey;
  second: ColumnKey;
  rule: Rule;
  exposure: number;
}

function onSpread<P extends object>(name: string, factor: Scorer<P>): UniverseStrategy<P & RuleParams & SpreadParams> {
  return {
    name,
    description: `Buys the one of two symbols that is higher in ${factor.title}, and sells the other.`,
    scope: "universe",
    // Half the difference of two scores moves less than either.
    ...common<P, SpreadParams & Pick<RuleParams, "longEntry">>(factor, {
      longEntry: 0.1,
      first: 0,
      second: 1,
      rule: "spread",
      exposure: DEFAULT_EXPOSURE,
    }),
    grid: { shortTermMomentum: [10, 20, 30], longEntry: [0.05, 0.1, 0.2] } as never,
    signals(bars, params) {
      const { first, second, rule, exposure } = params;
      checkChoice(rule, ["spread", "twinSpread"], { place: name, argument: "rule" });
      checkExposure(exposure, name);
      const { close } = bars;
      const options = { ...thresholdsOf(params), rule, symbols: [first, second] };
      const weights = sidesOf(scoresOf(factor, bars, params), options, name).sides.map((sides) => {
        const targets = new Float64Array(close.rows).fill(NaN);
        writeTargets(targets, sides, exposure / 2);
        return targets;
      });
      return { weights: inheritLookAhead(new Frame(weights, close), close), ...OWN_SIDES };
    },
  };
}

export const factorStrategies = [
  eachSymbol("momentum", momentum),
  eachSymbol("momentum-cv", momentumCv),
  onAverage("momentum-average", momentum),
  onAverage("momentum-average-cv", momentumCv),
  onSpread("momentum-spread", momentum),
  eachSymbol("volume-profile", volumeProfile),
  eachSymbol("volume-profile-cv", volumeProfileCv),
];
