import { formatNumber, fixed } from "@quantvine/core/internal";
import type { Portfolio, StatsRow } from "@quantvine/portfolio";
import { formatFigure, titleOf } from "@quantvine/portfolio/internal";
import { showCount } from "../draw/thin.js";
import { plotMonthlyReturns } from "../figures/monthly.js";
import { plotDrawdown, plotEquity } from "../figures/portfolio.js";
import { plotOrders, plotTrades } from "../figures/trades.js";
import type { Figure } from "../figure.js";
import type { ReportSection } from "./report.js";

const MOST_TRADES = 20;
const HIGHLIGHTED = ["totalReturn", "annualReturn", "sharpeRatio", "maxDrawdown"] as const;
const NOT_COMPARED = ["col", "start", "end", "rows", "periodsPerYear", "benchmarkReturn"];
/** Growth beyond this many times would flatten the early years on a linear scale. */
const LOG_BEYOND = 10;

/** An account beside buying and holding. */
export interface Account {
  portfolio: Portfolio;
  benchmark: Portfolio;
  own: Required<StatsRow>;
  held: Required<StatsRow>;
}

export const accountOf = (portfolio: Portfolio, benchmark: Portfolio): Account => ({
  portfolio,
  benchmark,
  own: portfolio.stats().at(0)!,
  held: benchmark.stats().at(0)!,
});

export function highlightsOf({ own, held }: Account): [string, string, string][] {
  const isBrief = own.rows < 0.9 * own.periodsPerYear;
  return [
    ...HIGHLIGHTED.map((name): [string, string, string] => [
      name === "annualReturn" && isBrief ? "Annual, extrapolated" : titleOf(name),
      formatFigure(name, own[name]),
      `holding: ${formatFigure(name, held[name])}`,
    ]),
    [
      "Closed trades",
      showCount(own.tradeCount),
      own.tradeCount > 0 ? `${formatFigure("winRate", own.winRate)} won` : "",
    ],
  ];
}

export function equityFigure({ portfolio, benchmark, own, held }: Account): Figure {
  const isSolvent = [portfolio, benchmark].every((account) =>
    account
      .value()
      .column(0)
      .every((value) => value > 0),
  );
  const log = isSolvent && 1 + Math.max(own.totalReturn, held.totalReturn) > LOG_BEYOND;
  return plotEquity(portfolio, { benchmark, log });
}

/** One number of decimals for a column: two, or as many as give its largest value three digits. */
function inColumn(values: ArrayLike<number>): (value: number) => string {
  const largest = Math.max(0, ...Array.from(values, Math.abs).filter(Number.isFinite)) || 1;
  const digits = Math.min(10, Math.max(2, 2 - Math.floor(Math.log10(largest))));
  return (value) => (Number.isNaN(value) ? "-" : fixed(value, digits));
}

function tradesSection(portfolio: Portfolio): ReportSection {
  const { index, trades } = portfolio;
  if (trades.length === 0) return { heading: "Trades", text: ["It made no trade."] };
  const { names } = portfolio.close;
  const last = trades.sortBy("exitRow").slice(-MOST_TRADES);
  const [profit, percent] = [inColumn(last.field("pnl")), inColumn(last.field("return").map((gain) => 100 * gain))];
  const rows = last
    .toArray()
    .map((trade) => [
      names[trade.col]!,
      trade.direction,
      index.format(trade.entryRow),
      formatNumber(trade.entryPrice),
      trade.status === "open" ? "still open" : index.format(trade.exitRow),
      formatNumber(trade.exitPrice),
      profit(trade.pnl),
      Number.isFinite(trade.return) ? `${percent(100 * trade.return)}%` : "-",
    ]);
  return {
    heading: "Trades",
    text:
      trades.length > rows.length ? [`The table holds the last ${rows.length} of ${showCount(trades.length)}.`] : [],
    // The prices of many symbols share no scale.
    figures: [...(names.length <= 4 ? [plotOrders(portfolio)] : []), plotTrades(portfolio)],
    table: [["Symbol", "Side", "Entered", "At", "Left", "At", "Profit", "Return"], ...rows],
  };
}

/** An account in full: its value, drawdown, months, trades and statistics. */
export function accountSections(account: Account, name: string, note: string): ReportSection[] {
  const { portfolio, benchmark, own, held } = account;
  const compared = (Object.keys(own) as (keyof StatsRow)[]).filter((key) => !NOT_COMPARED.includes(key));
  return [
    {
      heading: "Equity",
      text: [`${note} The benchmark is buying and holding, at the same costs.`],
      figures: [equityFigure(account)],
    },
    { heading: "Drawdown", figures: [plotDrawdown(portfolio, { benchmark })] },
    ...(portfolio.index.dated ? [{ heading: "Monthly returns", figures: [plotMonthlyReturns(portfolio)] }] : []),
    tradesSection(portfolio),
    {
      heading: "Statistics",
      table: [
        ["", name, "Buy and hold"],
        ...compared.map((key) => [titleOf(key), formatFigure(key, own[key]), formatFigure(key, held[key])]),
      ],
    },
  ];
}
