export { runAnalyst, type StartThread } from './analyst-thread.js';
export { type LanguageServerOptions, serveLanguage } from './serve-language.js';
