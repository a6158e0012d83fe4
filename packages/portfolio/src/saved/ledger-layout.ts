// A saved ledger has eight numbers an entry: tag, row, size, price, fees, position, cash and the signal's row. The tag
// is 4096 × the column's place in its account + 64 × the kind + 4 × the stop + the part of the bar.
import * as L from "../book/ledger.js";
import { coded, type Codec } from "./codec.js";

export const ORDER_TYPE = coded(L.ORDER_TYPES, { market: 0, limit: 1, trigger: 2 });
export const STOP_TYPE = coded(L.STOP_TYPES, {
  none: 0,
  sl: 1,
  tsl: 2,
  tp: 3,
  td: 4,
  dt: 5,
  liquidation: 6,
  delisted: 7,
});
const FLOW = coded(L.FLOW_KINDS, {
  deposit: 16,
  earnings: 17,
  dividend: 18,
  funding: 19,
  interest: 20,
  borrow: 21,
  cashInterest: 22,
});
const OTHER = coded(["split", "settlement"], { split: 32, settlement: 33 });

const FIELDS = [L.ROW, L.SIZE, L.PRICE, L.FEES, L.POSITION, L.CASH, L.SIGNAL_ROW];
const WIDTH = 1 + FIELDS.length;

export const LEDGER: Codec<Float64Array> = {
  write(ledger) {
    const saved = new Float64Array((ledger.length / L.WIDTH) * WIDTH);
    for (let at = 0, to = 0; at < ledger.length; at += L.WIDTH, to += WIDTH) {
      const kind = L.kindAt(ledger, at);
      const code = (
        kind < L.FIRST_FLOW
          ? ORDER_TYPE.write(kind)
          : kind < L.SPLIT
            ? FLOW.write(kind - L.FIRST_FLOW)
            : OTHER.write(kind - L.SPLIT)
      ) as number;
      const stop = STOP_TYPE.write(L.stopAt(ledger, at)) as number;
      saved[to] = 4096 * L.memberAt(ledger, at) + 64 * code + 4 * stop + L.phaseAt(ledger, at);
      for (let i = 0; i < FIELDS.length; i++) saved[to + 1 + i] = ledger[at + FIELDS[i]!]!;
    }
    return saved;
  },
  read(file) {
    const saved = file as Float64Array;
    const ledger = new Float64Array((saved.length / WIDTH) * L.WIDTH);
    for (let at = 0, from = 0; from < saved.length; at += L.WIDTH, from += WIDTH) {
      const tag = saved[from]!;
      const code = (tag >> 6) & 63;
      const kind =
        code < 16 ? ORDER_TYPE.read(code) : code < 32 ? L.FIRST_FLOW + FLOW.read(code) : L.SPLIT + OTHER.read(code);
      ledger[at + L.TAG] = L.tagOf(Math.floor(tag / 4096), kind, STOP_TYPE.read((tag >> 2) & 15), tag & 3);
      for (let i = 0; i < FIELDS.length; i++) ledger[at + FIELDS[i]!] = saved[from + 1 + i]!;
    }
    return ledger;
  },
};
