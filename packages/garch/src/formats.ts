// The formats that this package saves. A new version needs a migration from the one before it.
import { defineFormat } from "@quantvine/core/internal";

export const GARCH_FORMAT = defineFormat({ name: "quantvine.garch", version: 1 });
