import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { withSettings } from "@quantvine/core";
import { use } from "@quantvine/registry";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { barAt, DAY, failure, HOUR, listed, MINUTE, scratchFolder, steps } from "../../test/helpers.js";
import { dataSourceConformance } from "../conformance.js";
import { loadData, pull, readCsv, SourceError } from "../index.js";

const NOW = Date.UTC(2024, 2, 15, 12, 30);
const LISTED = Date.UTC(2024, 2, 1);
const folder = scratchFolder();
let calls, trouble, scale;

/** Pages of five that overlap by one, and reach past the end. */
const source = {
  name: "fake",
  options: ["apiKey", "feed"],
  savedOptions: ["feed"],
  exchangeOf: ({ symbol }) => /^(\w+)\./.exec(symbol)?.[1],
  async *pages({ symbol, start = 0, end, limit = 5, timeframe, options, send }) {
    const times = steps(LISTED, Date.now() + 1, timeframe.milliseconds).filter(
      (time) => time > start - timeframe.milliseconds && time <= end,
    );
    for (let at = 0; at === 0 || at < times.length; at += limit) {
      yield await send(async () => {
        calls.push({ symbol, start, end, options, at: Date.now() });
        await trouble.shift()?.();
        if (symbol === "NONE") throw new SourceError("unknown-symbol", "no such symbol.");
        // A bar that has not ended shows only its open.
        const bar = (time) => ({
          time,
          close: scale * barAt(time)[time + timeframe.milliseconds > Date.now() ? "open" : "close"],
        });
        return {
          bars: times
            .slice(Math.max(0, at - 1), at + limit)
            .map(bar)
            .reverse(),
          adjustment: "none",
        };
      });
    }
  },
};
use({ name: "fake", apiVersion: 1, dataSources: [source] });

const fail = (code, options) => () => Promise.reject(new SourceError(code, "no.", options));
const expectBars = (data, start, end, step = DAY) => {
  expect([...data.index.times]).toEqual(steps(start, end, step));
  expect(listed(data.close.column(0))).toEqual(steps(start, end, step).map((time) => scale * barAt(time).close));
};

beforeEach(() => {
  [calls, trouble, scale] = [[], [], 1];
  vi.useFakeTimers({ now: NOW, toFake: ["Date"] });
});
afterEach(() => vi.useRealTimers());

describe("the conformance suite", () => {
  const fixture = {
    symbol: "A",
    unknownSymbol: "NONE",
    options: { start: "2024-03-02", end: "2024-03-14", sourceOptions: { apiKey: "top-secret" } },
    emptyRange: { start: "2020", end: "2021" },
  };
  for (const { name, run } of dataSourceConformance(source, fixture)) test(name, run);

  test("catches a source that stops after one page", async () => {
    const lazy = {
      ...source,
      pages: async function* (request) {
        yield (await source.pages({ ...request, limit: request.limit ?? 99 }).next()).value;
      },
    };
    await expect(
      dataSourceConformance(lazy, fixture)
        .find(({ name }) => name.includes("small pages"))
        .run(),
    ).rejects.toThrow(/Expected 12 bars/);
  });
});

describe("the range", () => {
  test("start is included and end is not, whatever the pages", async () => {
    const minutes = fc.integer({ min: 0, max: 3000 });
    await fc.assert(
      fc.asyncProperty(minutes, minutes, fc.integer({ min: 1, max: 30 }), async (from, length, limit) => {
        const [start, end] = [LISTED + from * MINUTE, LISTED + (from + 60 + length) * MINUTE];
        expectBars(
          await pull("fake:A", { start, end, limit, timeframe: "hourly" }),
          Math.ceil(start / HOUR) * HOUR,
          end,
          HOUR,
        );
      }),
      { numRuns: 30 },
    );
  });

  test.each([
    ["2020", "UTC", "2020-01-01T00:00Z"],
    ["March 2020", "UTC", "2020-03-01T00:00Z"],
    ["2020-03-01 09:30", "America/New_York", "2020-03-01T14:30Z"],
    ["2020-03-01 UTC", "Asia/Tokyo", "2020-03-01T00:00Z"],
    ["90 minutes ago UTC", "Asia/Tokyo", "2024-03-15T11:00Z"],
    ["a month ago", "UTC", "2024-02-15T12:30Z"],
    ["7 days ago", "America/New_York", "2024-03-08T13:30Z"],
    ["today midnight", "America/New_York", "2024-03-15T04:00Z"],
    ["today midnight UTC", "Asia/Tokyo", "2024-03-15T00:00Z"],
    ["yesterday", "Pacific/Auckland", "2024-03-14T11:00Z"],
    ["last Monday", "UTC", "2024-03-11T00:00Z"],
    ["yesterday 9am Europe/Paris", "UTC", "2024-03-14T08:00Z"],
    ["last Friday", "America/New_York", "2024-03-08T05:00Z"],
    ["two weeks ago", "UTC", "2024-03-01T12:30Z"],
  ])("%s in %s", async (start, zone, time) => {
    const data = await pull("fake:A", { start, zone, timeframe: "30 minutes", limit: 5000, includeUnfinished: true });
    expect([calls[0].start, data.index.zone]).toEqual([Date.parse(time), zone]);
  });

  test("it is resolved once for all symbols", async () => {
    trouble = [() => vi.setSystemTime(NOW + HOUR)];
    const data = await pull(["A", "B"], { source: "fake", start: "2 hours ago", timeframe: "30m" });
    expect(new Set(calls.map(({ start, end }) => `${start} ${end}`))).toEqual(new Set([`${NOW - 2 * HOUR} ${NOW}`]));
    expect(data.close.column("B")).toEqual(data.close.column("A"));
  });

  test("the unfinished bar is left out unless it is asked for, and a late first bar is noted", async () => {
    const data = await pull("fake:A", { start: "2024" });
    expectBars(data, LISTED, Date.UTC(2024, 2, 15));
    expect(data.notes).toEqual(["A: the first bar is at 2024-03-01, although 2024-01-01 was asked for."]);
    expect((await pull("fake:A", { includeUnfinished: true })).index.length).toBe(15);
    await expect(pull("fake:A", { start: "today" })).rejects.toThrow(/includeUnfinished: true/);
  });

  test("a trading day is stamped with its date, and ends on the exchange's clock", async () => {
    const days = [13, 14, 15].map((day) => barAt(Date.UTC(2024, 2, day, 13, 30)));
    const stocks = {
      name: "stocks",
      tradingDays: true,
      pages: async function* () {
        yield { bars: days, exchangeZone: "America/New_York" };
      },
    };
    // It is the 16th in Tokyo, and New York is still trading on the 15th.
    vi.setSystemTime(Date.UTC(2024, 2, 15, 17));
    const { index } = await pull("A", { source: stocks, zone: "Asia/Tokyo" });
    expect([index.format(0), index.format(1), index.length]).toEqual(["2024-03-13", "2024-03-14", 2]);
  });
});

test.each([
  [{ start: "01/04/2024" }, /start must be a time such as/],
  [{ start: "soonish" }, /start must be/],
  [{ start: "2024-02-30" }, /start must be/],
  [{ start: 2020 }, /write "2020"/],
  [{ start: "2021", end: "2020" }, /end must be after start/],
  [{ timeframe: "fast" }, /timeframe must be/],
  [{ retries: -1 }, /retries must be/],
  [{ strat: "2020" }, /"start"/],
  [{ sourceOptions: { apikey: "x" } }, /"apiKey"/],
])("%j is refused before any request", async (options, message) => {
  await expect(pull("fake:A", options)).rejects.toThrow(message);
  expect(calls).toEqual([]);
});

describe("failures", () => {
  async function onFakeClock(options) {
    await pull("fake:A");
    calls = [];
    vi.useFakeTimers({ now: NOW });
    trouble = options.trouble;
    let settled = false;
    const outcome = pull("fake:A", options.pull)
      .catch((error) => error)
      .finally(() => (settled = true));
    while (!settled) await Promise.all([vi.dynamicImportSettled(), vi.advanceTimersToNextTimerAsync()]);
    return [await outcome, calls.map(({ at }) => at - NOW)];
  }

  test("back-off doubles, Retry-After is honoured, and the delay lies between requests", async () => {
    const [data, times] = await onFakeClock({
      trouble: [fail("unavailable"), fail("bad-response"), fail("throttled", { retryAfter: 30_000 })],
      pull: { delay: 50 },
    });
    expect([data.index.length, times]).toEqual([14, [0, 1000, 3000, 33_000, 33_050, 33_100]]);
  });

  test("a request that hangs times out, and the retries are bounded", async () => {
    const [error, times] = await onFakeClock({
      trouble: Array(9).fill(() => new Promise(() => {})),
      pull: { timeout: 500, retries: 2, backoff: 10 },
    });
    expect([error.code, error.message, times]).toEqual([
      "unavailable",
      expect.stringMatching(/within 500 ms.*tried 3 times/),
      [0, 510, 1030],
    ]);
  });

  test("Retry-After may be a date", () => {
    expect(SourceError.fromStatus(429, "", new Date(NOW + 5000).toUTCString())).toMatchObject({
      code: "throttled",
      retryAfter: 5000,
    });
  });

  test("what arrived is kept, and can be carried on", async () => {
    trouble = [undefined, undefined, undefined, undefined, fail("blocked")];
    const error = await failure(pull(["fake:A", "fake:B"]));
    expect(error).toMatchObject({ code: "blocked", source: "fake", symbol: "B", message: "pull: fake:B: no." });
    expect(error.partial.quality().symbols.map(({ bars }) => bars)).toEqual([14, 5]);
    expectBars((await error.partial.update()).select("B"), LISTED, Date.UTC(2024, 2, 15));
  });

  test("aborting ends a wait at once", async () => {
    const controller = new AbortController();
    const error = await failure(
      pull("fake:A", { delay: 1e6, signal: controller.signal, onProgress: () => setTimeout(() => controller.abort()) }),
    );
    expect([error.code, error.partial.index.length]).toEqual(["aborted", 5]);
  });

  test("a source that repeats itself or sends text is stopped", async () => {
    const repeating = (bar) => ({
      name: "loop",
      pages: async function* () {
        for (;;) yield { bars: [bar] };
      },
    });
    await expect(pull("A", { source: repeating(barAt(LISTED)) })).rejects.toThrow(/keeps sending the same bars/);
    await expect(pull("A", { source: repeating({ time: LISTED, close: "1" }) })).rejects.toThrow(
      /close at 2024-03-01 is not a number/,
    );
  });
});

test("progress rises to 1 over all symbols", async () => {
  const seen = [];
  await pull(["fake:A", "fake:B"], { onProgress: ({ fraction }) => seen.push(fraction) });
  expect([seen.length, seen[3], seen.at(-1), seen]).toEqual([8, 0.5, 1, seen.toSorted((a, b) => a - b)]);
});

test("options win over the exchange's settings, which win over the source's", async () => {
  const data = {
    source: "fake",
    timeframe: "1h",
    sources: { fake: { sourceOptions: { feed: "s", apiKey: "k" } } },
    exchanges: { x: { sourceOptions: { feed: "e" } } },
  };
  await withSettings({ data }, async () => {
    await pull(["A", "x.A"], { start: "2 hours ago" });
    await pull("x.A", { start: "2 hours ago", sourceOptions: { feed: "o" } });
  });
  expect(calls.map(({ options }) => options)).toEqual(["s", "e", "o"].map((feed) => ({ feed, apiKey: "k" })));
});

test("files and symbols mix in one list", async () => {
  const data = await loadData(["fake:A", "date,symbol,close\n2024-03-02,A,1\n", "fake:B"], { missing: "drop" });
  expect([data.symbols, data.index.length]).toEqual([["fake:A", "A", "B"], 1]);
});

describe("updating", () => {
  test("it returns a new object, with the last bar fetched again", async () => {
    const data = await pull("fake:A", { includeUnfinished: true });
    const before = listed(data.close.column(0));
    vi.setSystemTime(NOW + 2 * DAY);
    calls = [];
    expectBars(await data.update({ includeUnfinished: false }), LISTED, Date.UTC(2024, 2, 17));
    expect([calls.length, listed(data.close.column(0))]).toEqual([1, before]);
  });

  test.each(["arrow", "parquet"])("saved as %s, it keeps its fetch options and no credential", async (format) => {
    const data = await pull("fake:A", {
      end: "2024-03-02",
      timeframe: "6h",
      sourceOptions: { apiKey: "top-secret", feed: "f" },
    });
    const path = join(folder, `a.${format}`);
    await data.save(path);
    expect(
      readFileSync(path, "latin1") + inspect(data, { customInspect: false, depth: 9 }) + JSON.stringify(data.origins),
    ).not.toContain("top-secret");
    expectBars(await (await loadData(path)).update({ end: "2024-03-04" }), LISTED, LISTED + 3 * DAY, 6 * HOUR);
    expect(calls.at(-1).options).toEqual({ feed: "f" });
    trouble = [() => Promise.reject(new Error("bad key top-secret"))];
    expect(inspect(await failure(data.update()))).toMatch(/^(?!.*top-secret).*bad key \*\*\*/s);
  });

  test("after a split, the past is fetched again and not joined to the new prices", async () => {
    const data = await pull("fake:A", { end: "2024-03-10" });
    scale = 0.5;
    const updated = await data.update();
    expectBars(updated, LISTED, Date.UTC(2024, 2, 15));
    expect(updated.notes).toEqual([expect.stringContaining("fetched again")]);
    expect((await failure(data.update({ revised: "refuse" }))).code).toBe("revised");
    expect((await data.update({ revised: "append" })).close.column(0)[0]).toBe(barAt(LISTED).close);
  });

  test("a file gets a source, which must agree with it", async () => {
    const text = `date,close\n${steps(LISTED, LISTED + 3 * DAY, DAY)
      .map((time) => `${time},${barAt(time).close}\n`)
      .join("")}`;
    const data = await readCsv(text);
    await expect(data.update()).rejects.toThrow(/has no remote source/);
    const updated = await data.withSource("fake", { symbols: { data: "A" } }).update();
    expectBars(updated, LISTED, Date.UTC(2024, 2, 15));
    expect([updated.symbols, calls[0].symbol]).toEqual([["data"], "A"]);
    expect(() => data.withSource("fake", { timeframe: "weekly" })).toThrow(/that of the bars/);
    scale = 2;
    await expect(data.withSource("fake").update()).rejects.toThrow(/its close at 2024-03-02 is/);
  });
});

test("the cache asks only for what it lacks, and survives damage and revisions", async () => {
  const cache = join(folder, "cache");
  const get = (start, end, more) => (
    (calls = []),
    pull("fake:A", { start, end, cache, limit: 99, sourceOptions: { apiKey: "top-secret" }, ...more })
  );
  await get("2024-03-02", "2024-03-10");
  expectBars(await get("2024-03-03", "2024-03-10"), LISTED + 2 * DAY, LISTED + 9 * DAY);
  expect(calls).toEqual([]);
  await get("2024-03-02", undefined, { includeUnfinished: true });
  expect(calls.map(({ start }) => start)).toEqual([LISTED + 7 * DAY]);
  vi.setSystemTime(NOW + DAY);
  expectBars(await get("2024-03-02", "2024-03-16"), LISTED + DAY, LISTED + 15 * DAY);
  scale = 0.5;
  expectBars(await get("2024-03-02"), LISTED + DAY, LISTED + 15 * DAY);
  expectBars(await get("2024-03-01", "2024-03-05"), LISTED, LISTED + 4 * DAY);
  const [file, ...others] = readdirSync(cache);
  expect([others, readFileSync(join(cache, file)).includes("top-secret")]).toEqual([[], false]);
  writeFileSync(join(cache, file), "damaged");
  expectBars(await get("2024-03-01", "2024-03-05"), LISTED, LISTED + 4 * DAY);
  expectBars(await get("2024-03-01", "2024-03-02", { timeframe: "1h" }), LISTED, LISTED + DAY, HOUR);
});

test("a delayed feed's last bar is unfinished until the feed has passed its end", async () => {
  const noon = NOW - 30 * MINUTE;
  const lastBar = async (lag, last) => {
    const bars = steps(noon - 3 * HOUR, last + 1, HOUR).map(barAt);
    const delayed = {
      name: "delayed",
      async *pages() {
        yield { bars, lag };
      },
    };
    return (await pull("A", { source: delayed, timeframe: "1h" })).index.times.at(-1);
  };
  expect(await lastBar(45 * MINUTE, noon - HOUR)).toBe(noon - 2 * HOUR);
  expect(await lastBar(15 * MINUTE, noon - HOUR)).toBe(noon - HOUR);
  // The bar at noon shows that this feed is live.
  expect(await lastBar(45 * MINUTE, noon)).toBe(noon - HOUR);
});

test("a key inside an option that is saved reaches neither a file nor a message", async () => {
  const options = { source: "fake", sourceOptions: { feed: { price: "mark", apiKey: "dummy-secret" } } };
  const data = await pull("A", options);
  expect(data.origins.A.sourceOptions).toEqual({ feed: { price: "mark" } });
  expect(Buffer.from(await data.toBytes({ format: "arrow" })).includes("dummy-secret")).toBe(false);
  trouble.push(() => Promise.reject(new SourceError("unauthorized", "dummy-secret is wrong.")));
  expect((await failure(pull("A", options))).message).toBe("pull: fake:A: *** is wrong.");
});
