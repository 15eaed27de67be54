// Starts a worker as Vortex does, makes the calls in a JSON file over a named pipe, and prints the replies.
const { spawn } = require('node:child_process');
const { readFileSync, writeSync } = require('node:fs');
const { createServer } = require('node:net');

const [worker, callsFile] = process.argv.slice(2);
const calls = JSON.parse(readFileSync(callsFile, 'utf8'));
const replies = [];

const server = createServer((connection) => {
  let rest = '';
  connection.on('data', (piece) => {
    const messages = (rest + piece).split('\uffff');
    rest = messages.pop();
    for (const reply of messages.map((text) => JSON.parse(text)).filter(({ log }) => !log)) {
      replies.push(reply);
      if (calls.length > 0) connection.write(`${JSON.stringify(calls.shift())}\uffff`);
    }
  });
  connection.on('close', () => server.close());
});
server.listen('\\\\?\\pipe\\loot-ipc-12345678', () =>
  spawn(process.execPath, [worker, '12345678'], { stdio: 'ignore' }).on('exit', (status) => {
    if (status !== 0) process.exit(1);
  }),
);
process.on('exit', () => writeSync(1, JSON.stringify(replies)));
