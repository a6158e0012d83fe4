// Shared with the command line. Not public API: it may change in any release.
export { sourceNameOf } from "./data/load.js";
export { SOURCE_PACKAGES } from "./sources/source.js";
export { formatOfPath } from "./formats/write/save.js";
