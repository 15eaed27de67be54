// Holds a file open as a game or an editor would, until another file appears.
const { existsSync, openSync, writeSync } = require('node:fs');

const EXCLUSIVELY = 0x10000000;
const [file, release, how] = process.argv.slice(2);
// A shared file can still be read, but not replaced.
openSync(file, how === 'shared' ? 'r' : EXCLUSIVELY);
writeSync(1, 'held');
setInterval(() => existsSync(release) && process.exit(), 50);
