// The formats that this package saves. A new version needs a migration from the one before it.
import { defineFormat } from "@quantvine/core/internal";

export const RUN_FORMAT = defineFormat({ name: "quantvine.run", version: 1 });
export const RUNS_FORMAT = defineFormat({ name: "quantvine.runs", version: 1 });
