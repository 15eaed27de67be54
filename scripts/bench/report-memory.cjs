// Loaded before a timed program. It is CommonJS because starting Node's module loader would add to the time.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
