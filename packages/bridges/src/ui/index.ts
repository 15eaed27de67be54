export { openBrowser } from './open-browser.js';
export { type RunningUi, startUi, type UiOptions } from './start-ui.js';
