/**
 * Price files, remote sources and synthetic markets, as one `Data` object.
 * @packageDocumentation
 */
export type { AdjustOptions } from "./bars/adjust.js";
export type { Adjustment, MissingPolicy } from "./bars/bars.js";
export type { Origin } from "./bars/origin.js";
export type { QualityIssue, QualityReport, SymbolQuality } from "./bars/quality.js";
export type { DataResampleOptions } from "./bars/resample.js";

export type { ColumnChoice, ColumnChoices, DateOrder, Detected } from "./tables/read-options.js";
export type { ReadOptions, TableForm, TimeUnit } from "./tables/read-options.js";
export { FileError } from "./tables/reading.js";

export { clockTexts } from "./formats/clock-texts.js";
export type { FileLike } from "./formats/input/open.js";
export type { FileFormat } from "./formats/plugin-format.js";
export type { DecodedColumn, DecodedTable } from "./formats/typed-table.js";
export type { SaveOptions } from "./formats/write/save.js";

export type { AttachOptions } from "./sources/attach.js";
export type { RevisionPolicy } from "./sources/extend.js";
export type { PullOptions, PullProgress } from "./sources/options.js";
export type { DataSettings } from "./sources/settings.js";
export { SourceError, type SourceErrorCode } from "./sources/source-error.js";
export { dataSources, type BarRequest, type DataSource } from "./sources/source.js";
export type { SourceBar, SourceFile, SourcePage, SourceRequest } from "./sources/source.js";
export type { UpdateOptions } from "./sources/update.js";

export { createData } from "./data/create.js";
export { isData, type Data } from "./data/data.js";
export { loadData, pull, type LoadOptions } from "./data/load.js";
export { readCsv } from "./data/read.js";
export { syntheticPrices, type SyntheticOptions } from "./data/synthetic.js";
