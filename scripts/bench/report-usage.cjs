// Loaded before a timed program. It is CommonJS because starting Node's module loader would add to the time.
const fs = require('node:fs');

/** Only Linux says. It counts every thread, and the program's own files and cache too. */
function countBytesRead() {
  try {
    return Number(/rchar: (\d+)/.exec(fs.readFileSync('/proc/self/io', 'utf8'))[1]);
  } catch {
    return undefined;
  }
}

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { megabytes: maxRSS / 1024, cpu: (userCPUTime + systemCPUTime) / 1000, bytesRead: countBytesRead() };
  fs.writeSync(3, JSON.stringify(usage));
});
