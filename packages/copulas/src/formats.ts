// The formats that this package saves. A new version needs a migration from the one before it.
import { defineFormat } from "@quantvine/core/internal";

export const BICOP_FORMAT = defineFormat({ name: "quantvine.bicop", version: 1 });
export const COPULA_FORMAT = defineFormat({ name: "quantvine.copula", version: 1 });
export const JOINT_DISTRIBUTION_FORMAT = defineFormat({ name: "quantvine.joint-distribution", version: 1 });
