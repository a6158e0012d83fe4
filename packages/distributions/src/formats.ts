// The formats that this package saves. A new version needs a migration from the one before it.
import { defineFormat } from "@quantvine/core/internal";

export const DISTRIBUTION_FORMAT = defineFormat({ name: "quantvine.distribution", version: 1 });
