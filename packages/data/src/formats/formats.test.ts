import { createReadStream, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { frame, withSettings } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { DAY, failure, faults, listed, scratchFolder, serve } from "../../test/helpers.js";
import reference from "./formats.reference.json" with { type: "json" };
import { createData, loadData, readCsv, syntheticPrices } from "../index.js";

const fixture = (name) => new URL(`../../fixtures/formats/${name}`, import.meta.url);
const folder = scratchFolder();
const zone = "America/New_York";
const csv = (close, day = 2) => `date,close\n2024-01-0${day},${close}\n`;

function expectBars(data, symbols, times = reference.AAA.times) {
  expect([...data.index.times]).toEqual(times);
  expect(data.close.columns.map(listed)).toEqual(symbols.map((symbol) => reference[symbol].close));
  expect(data.volume.columns.map(listed)).toEqual(symbols.map((symbol) => reference[symbol].volume));
}

describe("files that pandas and pyarrow wrote", () => {
  test.each(["snappy.parquet", "zstd.parquet", "gzip.parquet", "uncompressed.feather", "lz4.feather", "zstd.feather"])(
    "%s",
    async (name) => {
      const data = await loadData(fixture(name));
      expectBars(data, ["AAA"]);
      expect([data.symbols, data.index.zone]).toEqual([[name.split(".")[0]], zone]);
    },
  );

  test.each(["local.parquet", "book.xlsx"])("%s has times without a zone", async (name) => {
    expectBars(await loadData(fixture(name), { zone }), ["AAA"]);
    expect((await loadData(fixture(name))).index.times[0]).toBe(Date.UTC(2024, 2, 7, 9, 30));
  });

  test.each(["typed.parquet", "typed.arrow"])(
    "%s has dates, decimals, a dictionary and numbers as text",
    async (name) => {
      const data = await loadData(fixture(name));
      expectBars(
        data,
        ["AAA", "BBB"],
        reference.AAA.times.map((time) => time - (time % DAY)),
      );
      expect(data.detected[0].notes).toEqual([expect.stringContaining('"tags"')]);
    },
  );

  test.each([
    ...["periods", "clock", "span", "zones"].flatMap((name) => [`${name}.parquet`, `${name}.feather`]),
    "int96.parquet",
  ])("%s has its times in another type, or beside another zone", async (name) => {
    expectBars(await loadData(fixture(name), { zone }), ["AAA"]);
    const isZoned = name.startsWith("span");
    const { index } = await loadData(fixture(name));
    expect([index.times[0], index.zone]).toEqual([Date.UTC(2024, 2, 7, isZoned ? 14 : 9, 30), isZoned ? zone : "UTC"]);
  });

  test("a zone is found without pandas' notes, and is not swapped under a time of day", async () => {
    expect((await loadData(fixture("bare.parquet"))).index.zone).toBe(zone);
    expect((await failure(loadData(fixture("span.parquet"), { zone: "Asia/Tokyo" }))).code).toBe("ambiguous-time");
  });

  test("the keys of stacked frames are symbols, also in merged cells", async () => {
    expectBars(await loadData(fixture("stacked.parquet"), { zone }), ["AAA", "BBB"]);
    expectBars(await loadData(fixture("cells.xlsx"), { sheet: "Merged", zone }), ["AAA", "BBB"]);
  });

  test.each([
    ["infinite.parquet", undefined, "inf", 3],
    ["cells.xlsx", "Error", "#DIV/0!", 4],
    ["cells.xlsx", "Formula", "#UNCALCULATED!", 4],
  ])("%s %s: %s is no price", async (name, sheet, word, line) => {
    expect(await failure(loadData(fixture(name), { sheet }))).toMatchObject({ code: "bad-number", line });
    expectBars(await loadData(fixture(name), { sheet, zone, missingValues: [word] }), ["AAA"]);
  });

  test("the partitions of a data set give its symbols", async () => {
    for (const part of ["ticker=BTC%2FUSD/year=2024", "ticker=B"]) {
      mkdirSync(join(folder, "set", part), { recursive: true });
      writeFileSync(join(folder, "set", part, "part-0.parquet"), readFileSync(fixture("snappy.parquet")));
    }
    expect((await loadData(join(folder, "set"))).symbols).toEqual(["B", "BTC/USD"]);
  });

  test("several symbols in two levels of headings, in a zip file and in sheets", async () => {
    for (const data of [
      await loadData(fixture("wide.parquet")),
      await readCsv(fixture("two.zip")),
      await loadData(fixture("sheets.xlsx"), { sheet: "Wide", zone }),
    ]) {
      expectBars(data, ["AAA", "BBB"]);
      expect(data.symbols).toEqual(["AAA", "BBB"]);
    }
    expectBars(await loadData(fixture("sheets.xlsx"), { sheet: 1, zone }), ["AAA"]);
    await expect(loadData(fixture("sheets.xlsx"))).rejects.toThrow(
      /several sheets hold prices. Pick one of "Wide", "Split"/,
    );
  });

  test.each(["snappy.parquet", "lz4.feather", "typed.arrow", "book.xlsx", "two.zip"])(
    "%s is refused when cut short",
    async (name) => {
      const bytes = readFileSync(fixture(name));
      expect(await failure(loadData(bytes.subarray(0, -40)))).toMatchObject({ name: "FileError", code: "read-failed" });
    },
  );

  test("a zip or gzip file with a wrong checksum is refused", async () => {
    const zip = readFileSync(fixture("two.zip"));
    zip[14] ^= 1;
    zip[zip.indexOf("PK\x01\x02") + 16] ^= 1;
    const gzip = gzipSync(csv(1));
    gzip[gzip.length - 6] ^= 1;
    for (const bytes of [zip, gzip]) expect((await failure(loadData(bytes))).code).toBe("read-failed");
  });

  test("an HDF5 file and an unknown source name the package to install", async () => {
    await expect(loadData(Buffer.from("\x89HDF\r\n\x1a\n", "latin1"))).rejects.toThrow(
      /Install @quantvine\/plugin-source-hdf/,
    );
    expect(await failure(loadData("yahoo:SPY"))).toMatchObject({ code: "unknown-source", source: "yahoo" });
  });
});

describe("saving", () => {
  const index = [Date.UTC(1960, 0, 1, 5), Date.UTC(2024, 6, 1) + 0.25, Date.UTC(2024, 6, 2), Date.UTC(2024, 6, 3)];
  const labels = ["=cmd|' /C calc'!A0", 'a,"b"', "'+1", "007", "empty"];
  const field = (scale) =>
    frame(
      labels.map((name, col) =>
        [0.1 + 0.2, col ? 1.125 : NaN, NaN, -1e-9].map((value) => (name === "empty" ? NaN : value * scale)),
      ),
      { index, labels, zone },
    );
  const data = createData({ close: field(1), volume: field(1e20), "@extra": field(2) }, { adjustment: "splits" });

  test.each(["csv", "csv.gz", "parquet", "arrow", "feather"])(".%s gives back every bit", async (ending) => {
    const path = join(folder, "saved", `data.${ending}`);
    await data.save(path);
    const loaded = await loadData(path);
    expect([loaded.symbols, loaded.fields, [...loaded.index.times]]).toEqual([labels, data.fields, index]);
    for (const name of data.fields) expect(loaded.field(name).columns).toEqual(data.field(name).columns);
    if (!ending.startsWith("csv")) expect([loaded.index.zone, loaded.adjustment]).toEqual([zone, data.adjustment]);
  });

  test("no cell of a CSV file starts as a formula does", async () => {
    const text = new TextDecoder().decode(await data.toBytes({ format: "csv" }));
    expect(text.split("\n").slice(0, 2)).toEqual([
      "time,symbol,close,volume,'@extra",
      `1960-01-01T00:00:00-05:00,"'=cmd|' /C calc'!A0",0.30000000000000004,30000000000000004000,0.6000000000000001`,
    ]);
    expect(text).toContain(",''+1,");
  });

  test("files of version 1 open, and those of a later release are refused", async () => {
    for (const name of ["saved-1.arrow", "saved-1.parquet"]) {
      const loaded = await loadData(fixture(name));
      expectBars(loaded, ["AAA", "BBB"]);
      expect([loaded.index.zone, loaded.origins.BBB]).toMatchObject([
        zone,
        { source: "example", timeframe: "1d", sourceOptions: { feed: "x" } },
      ]);
    }
    const later = Buffer.from(
      readFileSync(fixture("saved-1.arrow"), "latin1").replaceAll('"version":1', '"version":2'),
      "latin1",
    );
    await expect(loadData(later)).rejects.toThrow(/version 2.*Update quantvine/);
    await expect(data.save(join(folder, "x.json"))).rejects.toThrow(/ends in \.csv/);
  });
});

describe("where files come from", async () => {
  const prices = join(folder, "prices");
  mkdirSync(join(prices, "old"), { recursive: true });
  const files = {
    "B.csv": csv(2),
    "A.csv.gz": gzipSync(csv(1)),
    "old/B.csv": csv(3, 1),
    "README.txt": "Hi",
    ".hidden.csv": "",
  };
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(prices, name), contents);
  const server = await serve(({ pathname }) =>
    pathname === "/SPY.csv.gz" ? { body: gzipSync(csv(7)) } : { status: 404, body: "" },
  );
  const table = ({ symbols, close }) =>
    Object.fromEntries(symbols.map((symbol, col) => [symbol, listed(close.column(col))]));

  test("folders, globs and lists; one symbol's files are joined", async () => {
    expect(table(await loadData(prices))).toEqual({ A: [1], B: [2] });
    expect(table(await readCsv(`${prices}/**/*.csv`))).toEqual({ B: [3, 2] });
    expect(table(await loadData([join(prices, "old"), prices], { start: "January 2, 2024" }))).toEqual({
      B: [2],
      A: [1],
    });
    await expect(loadData(prices, { symbol: "X" })).rejects.toThrow(
      /duplicate, with different values in .*A\.csv\.gz and .*B\.csv/,
    );
    await expect(loadData(`${prices}/*.tsv`)).rejects.toThrow(/no file matches/);
    await expect(loadData(prices, { start: "2025" })).rejects.toThrow(/which run from 2024-01-02 to 2024-01-02/);
    await expect(loadData(prices, { timeframe: "1h" })).rejects.toThrow(/use data.resample/);
  });

  test("streams, blobs and buffers", async () => {
    expect(table(await readCsv(createReadStream(join(prices, "A.csv.gz"))))).toEqual({ A: [1] });
    expect(table(await readCsv(new File([csv(4)], "F.csv")))).toEqual({ F: [4] });
    expect(table(await readCsv(new Blob([csv(5)]).stream()))).toEqual({ data: [5] });
    expect(table(await readCsv(await new Blob([csv(6)]).arrayBuffer()))).toEqual({ data: [6] });
  });

  test("a download that breaks is not taken for a whole file, and its query is never shown", async () => {
    server.queue.push({ drop: "within", body: csv(9) }, faults.throttle(0));
    const data = await withSettings({ data: { backoff: 1 } }, () =>
      loadData(`${server.url.replace("//", "//me:p%40ss@")}/SPY.csv.gz?token=secret`),
    );
    expect([table(data), data.detected[0].file]).toEqual([{ SPY: [7] }, `${server.url}/SPY.csv.gz`]);
    expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa("me:p@ss")}`);
    expect((await failure(readCsv(`${server.url}/x.csv?token=secret`))).message).toBe(
      `readCsv: ${server.url}/x.csv: there is no such file (HTTP 404). Check the address.`,
    );
  });

  test("the members of a gzip file are summed before any is unpacked", async () => {
    // If the first were unpacked, its faulty row would be the error. The second spans two chunks.
    const members = [
      gzipSync(csv("oops") + "\n".repeat(3e5)),
      gzipSync("\n".repeat(3e5), { level: 0 }),
      gzipSync("\n".repeat(3e5)),
    ];
    const bytes = Buffer.concat(members);
    writeFileSync(join(folder, "joined.gz"), bytes);
    for (const input of [bytes, new Blob([bytes]), join(folder, "joined.gz")]) {
      await expect(readCsv(input, { maxBytes: 9e5 })).rejects.toThrow(/unless it was cut short, it unpacks to/);
    }
    expect((await failure(readCsv(bytes, { maxBytes: 901_000 }))).code).toBe("bad-number");
  });

  test("what passes maxBytes is refused without being read to its end", async () => {
    const large = await syntheticPrices({ seed: 1, rows: 3000 }).toBytes({ format: "csv" });
    let chunks = 0;
    async function* endless(first, next) {
      for (yield first; chunks++ < 1e4;) yield next;
    }
    const inputs = [
      large,
      gzipSync(large),
      new Blob([gzipSync(large)]),
      endless(gzipSync(csv(1)), gzipSync("\n".repeat(1e5))),
    ];
    for (const input of inputs)
      await expect(readCsv(input, { maxBytes: 200_000 })).rejects.toThrow(/the limit is 195 KiB. Raise maxBytes/);
    chunks = 0;
    await expect(readCsv(endless(large, large), { maxBytes: 1e5 })).rejects.toThrow(/maxBytes/);
    expect(chunks).toBe(0);
    await expect(loadData(fixture("two.zip"), { maxBytes: 700 })).rejects.toThrow(/maxBytes/);
    await expect(loadData(fixture("book.xlsx"), { maxBytes: 9000 })).rejects.toThrow(/it unpacks to/);
    const sparse = Array.from({ length: 500 }, (_, i) => `${1.7e9 + i},S${i},1`).join("\n");
    await expect(readCsv(`time,symbol,close\n${sparse}`, { maxBytes: 1e6 })).rejects.toThrow(
      /500 rows × 500 symbols × 1 fields need 1.91 MiB/,
    );
  });
});
