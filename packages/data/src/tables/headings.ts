import { normalise } from "../bars/field-names.js";

/** The part that a column can play. */
export type Part = "time" | "symbol" | "open" | "high" | "low" | "close" | "adjClose" | "volume" | "tickVolume";

// Each list runs from the surest name to the least sure, without case, accents, spaces or punctuation.
const names: Record<Part, string> = {
  time:
    "datetime timestamp opentime date time unix unixtime unixtimestamp epoch gmttime localtime timeutc utc tradedate " +
    "tradingdate tradingday dtyyyymmdd observationdate pricedate starttime windowstart tsevent ts dt day dates month " +
    "datum zeit uhrzeit zeitstempel fecha hora data ora heure czas tarih дата время 日期 时间 時間 日付 날짜 일자",
  symbol:
    "symbol symbols ticker tickers tic sym tscode instrument pair code stock asset security name isin kurzel simbolo 代码",
  open:
    "open opening first eroffnung eroffn eroffnungskurs erster ouverture ouv apertura abertura otwarcie acilis " +
    "открытие откр 开盘 开盘价 開盤 始値 시가",
  high:
    "high highest hi max hoch tageshoch hochst hochstkurs plushaut haut maximo massimo maxima hoog najwyzszy yuksek " +
    "максимум макс 最高 最高价 高値 고가",
  low:
    "low lowest lo min tief tagestief tiefst tiefstkurs plusbas bas minimo minima laag najnizszy dusuk " +
    "минимум мин 最低 最低价 安値 저가",
  close:
    "close closing closelast schluss schlusskurs cloture fermeture cierre chiusura fechamento slot slotkoers " +
    "zamkniecie kapanis закрытие 收盘 收盘价 收盤 終値 종가 last zuletzt letzter dernier ultimo laatste price settle " +
    "settlement kurs preis cours precio prezzo preco koers цена nav",
  adjClose: "adjclose adjustedclose closeadj closeadjusted adjclosing adjusted adjprice",
  volume:
    "volume vol volumen volumi wolumen hacim объем 成交量 出来高 거래량 basevolume realvolume totalvolume " +
    "sharestraded totaltradedquantity stuck stucke",
  tickVolume: "tickvol tickvolume",
};

export interface Meaning {
  readonly part: Part;
  /** Lower is surer. */
  readonly rank: number;
}

const meanings = new Map<string, Meaning>(
  Object.entries(names).flatMap(([part, list]) =>
    list.split(" ").map((name, rank): [string, Meaning] => [normalise(name), { part: part as Part, rank }]),
  ),
);

/** What a heading says that its column is. It may carry a number, a unit or the word price: `4. close`, `Open (USD)`. */
export function meaningOf(heading: string): Meaning | undefined {
  if (heading.length > 80) return undefined;
  const exact = meanings.get(normalise(heading));
  if (exact) return exact;
  const unitless = heading.replace(/^\d[a-z]?\. /, "").replace(/[([](?:[A-Z]{3,4}|\p{Sc}|UTC[^\])]*|m?s)[\])]$/iu, "");
  const found = meanings.get(normalise(unitless).replace(/^px|^price(?=.)|(?<=.)price$/, ""));
  return found && { part: found.part, rank: found.rank + 0.5 };
}

/** Whether a heading says close in some language, and not merely last, price, settlement or the like. */
export const saysClose = ({ rank }: Meaning): boolean => rank < meanings.get("last")!.rank;

/** Whether a heading says no more of its numbers than that they are the table's values or quotes. */
export const isNeutral = (heading: string): boolean =>
  /^(?:|0|values?|val|obsvalue|wert|valeur|valor|valore|px|prc|prices|closes|quote|mid|midprice|rate|level)$/.test(
    normalise(heading),
  );

const letters: Record<string, Part> = { t: "time", o: "open", h: "high", l: "low", c: "close", v: "volume" };

/** The meaning of each heading in a row. Single letters are tickers too, so they count only as a whole set. */
export function meaningsOf(headings: readonly string[]): (Meaning | undefined)[] {
  const keys = headings.map((heading) => heading.toLowerCase());
  const lettered = keys.length <= 12 && ["o", "h", "l", "c"].every((letter) => keys.includes(letter));
  return headings.map((heading, position) =>
    lettered && Object.hasOwn(letters, keys[position]!)
      ? { part: letters[keys[position]!]!, rank: 0 }
      : meaningOf(heading),
  );
}

export const isValuePart = (meaning: Meaning | undefined): meaning is Meaning =>
  meaning !== undefined && meaning.part !== "time" && meaning.part !== "symbol";

/** A heading of several levels as Python prints it, `('Close', 'AAPL')`, with colons instead. */
export function joinLevels(heading: string): string {
  const levels = /^\('(.*)'\)$/.exec(heading)?.[1];
  return levels?.split(/', ?'/).filter(Boolean).join(":") ?? heading;
}

/**
 * Splits headings such as `BTC:close`, `AAPL.Close`, `Close_AAPL` and `('Close', 'AAPL')` into symbol and field. The
 * symbols are those that have a close; a heading that names none of them gives undefined.
 */
export function splitHeadings(headings: readonly string[]): ({ symbol: string; field: string } | undefined)[] {
  const splits = headings.map((heading) => {
    const text = heading.length > 200 ? "" : joinLevels(heading);
    return Array.from(text.matchAll(/[:._ |/-]+/g)).flatMap(({ index, 0: divider }) => {
      const [left, right] = [text.slice(0, index), text.slice(index + divider.length)];
      return left && right
        ? [
            { symbol: left, field: right },
            { symbol: right, field: left },
          ]
        : [];
    });
  });
  const known = splits.map((ways) =>
    ways
      .filter(({ field }) => isValuePart(meaningOf(field)))
      .sort((a, b) => b.field.length - a.field.length)
      .at(0),
  );
  const symbols = new Set(
    known.flatMap((way) => (way && /close$/i.test(meaningOf(way.field)!.part) ? [way.symbol] : [])),
  );
  return splits.map((ways, position) => {
    const way = known[position];
    if (way && symbols.has(way.symbol)) return way;
    return ways
      .filter(({ symbol }) => symbols.has(symbol))
      .sort((a, b) => b.symbol.length - a.symbol.length)
      .at(0);
  });
}

/** A name in one Unicode form, without the apostrophe that keeps a spreadsheet from running it as a formula. */
export function unguard(text: string): string {
  return text.normalize("NFC").replace(/^'(?='*\s*[=+\-@\t\r])/, "");
}
