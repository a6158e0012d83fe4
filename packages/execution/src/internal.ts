// Shared among quantvine's own packages. Not public API: it may change in any release.
export { exposeModule, workerModule } from "./modules/exposed.js";
export { trackProgress } from "./run/progress.js";
