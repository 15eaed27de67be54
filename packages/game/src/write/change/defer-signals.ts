const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'];

let release: NodeJS.Immediate | undefined;

function stopListening(): void {
  clearImmediate(release);
  release = undefined;
  for (const signal of SIGNALS) process.removeListener(signal, endLate);
}

function endLate(signal: NodeJS.Signals): void {
  stopListening();
  // A program with a listener of its own decides for itself. Windows can send itself none of the others.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
}

/**
 * Makes Ctrl+C and termination wait until the synchronous code that is running has returned to the event loop.
 * Node hands a signal to its listeners only then, and drops it if they have gone, so they stay for one whole turn.
 */
export function deferSignals(): void {
  if (release) clearImmediate(release);
  else for (const signal of SIGNALS) process.prependListener(signal, endLate);
  release = setImmediate(() => {
    release = setImmediate(stopListening);
  });
}
