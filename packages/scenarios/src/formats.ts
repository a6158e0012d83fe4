// The formats that this package saves. A new version needs a migration from the one before it.
import { defineFormat } from "@quantvine/core/internal";

export const COPULA_GARCH_FORMAT = defineFormat({ name: "quantvine.copula-garch", version: 1 });
export const BLOCK_BOOTSTRAP_FORMAT = defineFormat({ name: "quantvine.block-bootstrap", version: 1 });
