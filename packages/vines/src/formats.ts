// The formats that this package saves. A new version needs a migration from the one before it.
import { defineFormat } from "@quantvine/core/internal";

export const VINE_FORMAT = defineFormat({ name: "quantvine.vine", version: 1 });
export const MIXED_VINE_FORMAT = defineFormat({ name: "quantvine.mixed-vine", version: 1 });
export const COPULA_REGRESSION_FORMAT = defineFormat({ name: "quantvine.copula-regression", version: 1 });
