import { expect, onTestFinished, test, vi } from 'vitest';
import { Presence } from './presence.js';

function watch() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const onDeserted = vi.fn();
  const isDesertedAfter = (ms) => {
    vi.advanceTimersByTime(ms);
    return onDeserted.mock.calls.length > 0;
  };
  return { presence: new Presence(100, onDeserted), isDesertedAfter };
}

test('it waits without limit for the first page, and for as long as one stays', () => {
  const { presence, isDesertedAfter } = watch();
  presence.expectReturn();
  expect(isDesertedAfter(1000)).toBe(false);
  const leave = presence.enter();
  presence.enter()();
  presence.expectReturn();
  expect(isDesertedAfter(1000)).toBe(false);
  leave();
  expect(isDesertedAfter(100)).toBe(true);
});

test('a page that is reloading starts the wait again', () => {
  const { presence, isDesertedAfter } = watch();
  presence.enter()();
  expect(isDesertedAfter(90)).toBe(false);
  presence.expectReturn();
  expect([isDesertedAfter(90), isDesertedAfter(10)]).toEqual([false, true]);
});
