// This package's plugin, as a Web Worker loads it. Not public API.
import { exposeModule } from "@quantvine/execution/internal";
import plugin from "./plugin.js";

exposeModule("meta-model", { default: plugin });
