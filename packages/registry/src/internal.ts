// Shared among quantvine's own packages. Not public API: it may change in any release.
export { nearest, suggest } from "./nearest.js";
export { contributions } from "./plugin.js";
export { isPluginNamed, pluginsIn, rebuildFrom } from "./rebuild.js";
export { dropClaims, kindState, state } from "./state.js";
