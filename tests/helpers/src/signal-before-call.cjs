// Loaded with `node --require`, it sends this process SIGNAL just before the COUNTth call of `fs[CALL]` on a path
// that ends in ENDING.
const fs = require('node:fs');

const { SIGNAL, CALL, ENDING, COUNT = '1' } = process.env;
const real = fs[CALL];
let calls = 0;
fs[CALL] = (...args) => {
  const target = String(args[CALL === 'renameSync' ? 1 : 0]);
  if (target.endsWith(ENDING) && ++calls === Number(COUNT)) process.kill(process.pid, SIGNAL);
  return real(...args);
};
