/**
 * Price files, remote sources and synthetic markets, as one `Data` object.
 * @packageDocumentation
 */
export type { AdjustOptions } from "./adjust.js";
export type { Adjustment, MissingPolicy } from "./bars.js";
export { createData } from "./create.js";
export { isData, type Data } from "./data.js";
export type { QualityIssue, QualityReport, SymbolQuality } from "./quality.js";
export type { DataResampleOptions } from "./resample.js";
export type { DataSettings } from "./settings.js";
export { syntheticPrices, type SyntheticOptions } from "./synthetic.js";
export type { SaveOptions } from "./write/save.js";

export type { FileLike } from "./input/open.js";
export { loadData, pull, type LoadOptions } from "./load.js";
export type { ColumnChoice, ColumnChoices, DateOrder, Detected } from "./read-options.js";
export type { ReadOptions, TableForm, TimeUnit } from "./read-options.js";
export { readCsv } from "./read.js";
export { FileError } from "./table/reading.js";

export type { DecodedColumn, DecodedTable } from "./formats/typed-table.js";
export type { AttachOptions } from "./remote/attach.js";
export type { RevisionPolicy } from "./remote/extend.js";
export type { PullOptions, PullProgress } from "./remote/options.js";
export type { Origin } from "./remote/origin.js";
export { SourceError, type SourceErrorCode } from "./remote/source-error.js";
export { dataSources, type BarRequest, type DataSource, type FileFormat } from "./remote/source.js";
export type { SourceBar, SourceFile, SourcePage, SourceRequest } from "./remote/source.js";
export type { UpdateOptions } from "./remote/update.js";
