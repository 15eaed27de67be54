import { expect, onTestFinished, test, vi } from 'vitest';
import { deferSignals } from './defer-signals.js';

function signalDuringWrite() {
  const kill = process.kill.bind(process);
  const ending = vi.spyOn(process, 'kill').mockReturnValue(true);
  onTestFinished(() => ending.mockRestore());
  deferSignals();
  deferSignals();
  kill(process.pid, 'SIGHUP');
  return ending;
}

test('a signal that came during a write ends the process afterwards', async () => {
  const ending = signalDuringWrite();
  expect(ending).not.toHaveBeenCalled();
  await expect.poll(() => ending.mock.calls).toEqual([[process.pid, 'SIGHUP']]);
});

test('a program that listens for the signal gets it once, and is not ended', async () => {
  const listener = vi.fn();
  process.once('SIGHUP', listener);
  const ending = signalDuringWrite();
  await expect.poll(() => listener.mock.calls.length).toBe(1);
  expect(ending).not.toHaveBeenCalled();
});

test('no listener stays behind', async () => {
  deferSignals();
  await expect.poll(() => process.listenerCount('SIGHUP')).toBe(0);
});
