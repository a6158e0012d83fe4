// The finer bars that a bar is made of.
import { barOf } from "./inputs.js";
import { exceeds } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { barEnd, timeOf } from "./time.js";

/** For each finer bar that starts within this one, a bar for each column. None if they fall short or go beyond it for any column. */
export function finerBars(account) {
  const { legs, options, row } = account;
  if (options.detail === undefined) return [];
  const { times } = options.detail.close.index;
  const rows = [...times.keys()].filter((at) => times[at] >= timeOf(account) && times[at] < barEnd(account));
  const finer = rows.map((at) =>
    legs.map(({ bar, col }) => (bar.priced ? barOf(options.detail, at, col) : barOf(options, row, col))),
  );
  const isCovered = ({ bar }, member) => {
    const own = finer.map((bars) => bars[member]).filter(({ priced }) => priced);
    if (bar.priced && own.some(({ high, low }) => exceeds(high, bar.high) || exceeds(bar.low, low))) return false;
    return (
      !bar.priced || (own.some(({ high }) => !exceeds(bar.high, high)) && own.some(({ low }) => !exceeds(low, bar.low)))
    );
  };
  return saw("finer bars that fall short are not used", !legs.every(isCovered)) ? [] : finer;
}
