// What callbacks see and do: the parts of the context that bear on orders and cash.
import { balance, cancelOrders, freeCash, held, latestPrice, pendingOrders, value } from "./account.js";
import { pay } from "./cash-flows.js";
import { placeRequest } from "./decisions.js";
import { signalsOf } from "./signals.js";
import { goToRung, levelOfStop, noStops } from "./stops.js";

function liveStop(account, leg, type) {
  return {
    get level() {
      return leg.stops ? levelOfStop(leg.stops, type) : NaN;
    },
    get step() {
      return leg.stops?.fills[type] ?? 0;
    },
    set(at, { format = account.options.deltaFormat, exit = Infinity } = {}) {
      leg.stops ??= noStops(account, leg);
      leg.stops.ladders[type] = [{ at, format, exit }];
      goToRung(leg.stops, type, 0);
    },
  };
}

export function contextOf(account, leg) {
  const atClose = (name) =>
    account.moment === "close" && account.options[name] ? account.options[name].columns[leg.col][account.row] : NaN;
  return {
    col: leg.col,
    state: account.state,
    stops: Object.fromEntries(["sl", "tsl", "tp"].map((type) => [type, liveStop(account, leg, type)])),
    get row() {
      return account.row;
    },
    get cash() {
      return balance(account);
    },
    get freeCash() {
      return freeCash(account);
    },
    get value() {
      return value(account);
    },
    get openPositions() {
      return held(account).length;
    },
    get low() {
      return atClose("low");
    },
    get close() {
      return atClose("close");
    },
    get price() {
      return latestPrice(leg);
    },
    get position() {
      return leg.position;
    },
    get entryPrice() {
      return leg.entryPrice;
    },
    get signals() {
      return signalsOf(account, leg);
    },
    get pendingOrders() {
      return pendingOrders(account, leg).length;
    },
    cancelOrders: () => cancelOrders(account, leg),
    earn: (amount) => pay(account, leg, "earnings", amount),
    order: (request) => placeRequest(account, leg, request),
  };
}
