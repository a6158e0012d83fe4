// This package's tasks, as a Web Worker loads them. Not public API.
import { exposeModule } from "@quantvine/execution/internal";
import * as tasks from "./task.js";

exposeModule("portfolio", tasks);
