// Shared among quantvine's own packages. Not public API: it may change in any release.
export { checkPortable, findUnregistered, holdsFunction, openOnce, portableName, type Obstacle } from "./jobs.js";
export { exposeModule, workerModule } from "./modules/exposed.js";
export { trackProgress } from "./run/progress.js";
