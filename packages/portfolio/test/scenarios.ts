// Replays the scenarios that apps/bench/python/record_portfolio.py recorded from vectorbt.
import { frame, mask, perColumn } from "@quantvine/core";
import * as quantvine from "@quantvine/portfolio";
import { expectClose, number } from "./recorded.js";

function toOptions(recorded) {
  const index = recorded.close[0].map((_, row) => Date.UTC(2020, 0, 1 + row));
  const convert = (name, value) => {
    if (value?.perColumn) return perColumn(value.perColumn);
    if (!Array.isArray(value?.[0])) return value;
    return /entries|exits/i.test(name)
      ? mask(value, { index })
      : frame(
          value.map((column) => column.map(number)),
          { index },
        );
  };
  return {
    conventions: "vectorbt",
    ...Object.fromEntries(Object.entries(recorded).map(([name, value]) => [name, convert(name, value)])),
  };
}

function simulateScenario({ entry, options }) {
  return quantvine[entry](toOptions(options));
}

/**
 * The position of the first order that shows vectorbt's fault of letting the stop loss win after the open has gapped
 * through the target: we take the profit at that open, and it leaves on the same bar at a worse price. -1 if none does.
 */
function findGapFault(pf, { options, orders: recorded }) {
  return pf.orders.toArray().findIndex(({ col, row, side, price, stopType }, i) => {
    const open = options.open?.[col][row];
    const theirs = recorded.slice(i).find((order) => order[0] === col && order[1] === row);
    const atOpen = Math.abs(price / open - 1) <= (options.stopSlippage ? 0.0101 : 0);
    return stopType === "tp" && atOpen && theirs && (side === "sell" ? 1 : -1) * (price - theirs[3]) > 1e-8;
  });
}

/** Returns whether all of the scenario could be compared, and not just the orders before that fault. */
export function checkScenario(scenario) {
  const pf = simulateScenario(scenario);
  const orders = pf.orders
    .toArray()
    .map(({ col, row, side, size, price, fees }) => [col, row, side === "buy" ? size : -size, price, fees]);
  const fault = findGapFault(pf, scenario);
  const end = fault === -1 ? undefined : fault;
  expectClose(orders.slice(0, end), scenario.orders.slice(0, end), `orders of scenario ${scenario.seed}`);
  if (fault !== -1) return false;
  const values = pf.value().columns.map((column) => [...column]);
  expectClose(
    values.map((column) => column.at(-1)),
    scenario.endValue,
    "end value",
  );
  if (!scenario.metrics) return true;

  expectClose(values.flat(), scenario.value, "value");
  for (const kind of ["trades", "entryTrades", "positions"]) {
    const rows = pf[kind]
      .toArray()
      .map((t) => [t.col, t.size, t.entryRow, t.entryPrice, t.entryFees, t.exitRow, t.exitPrice, t.exitFees, t.pnl]);
    expectClose(rows, scenario[kind], kind);
  }
  const returns = pf.returns().columns;
  for (const [name, recorded] of Object.entries(scenario.metrics)) {
    // Left out: vectorbt's drawdown misses a loss on the first bar, its ratios are infinite where nothing ever moved,
    // and neither side's ratios mean anything once the value has turned negative.
    const comparable = (_, group) =>
      returns[group].some((r) => r !== 0) &&
      values[group].every((value) => value > 0) &&
      !(/Drawdown|calmar/.test(name) && returns[group][0] < 0);
    expectClose(
      [...pf.metric(name)].filter(comparable),
      recorded.filter(comparable),
      `${name} of scenario ${scenario.seed}`,
    );
  }
  return true;
}
