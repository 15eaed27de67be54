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
  return { presence: new Presence({ graceMs: 100, idleMs: 5000 }, onDeserted), isDesertedAfter };
}

test('it waits without limit for the first page, and for as long as one stays', () => {
  const { presence, isDesertedAfter } = watch();
  presence.expectReturn();
  expect(isDesertedAfter(1000)).toBe(false);
  const leave = presence.enter();
  presence.goodbye('another');
  presence.enter()();
  presence.expectReturn();
  expect(isDesertedAfter(1000)).toBe(false);
  leave();
  expect(isDesertedAfter(100)).toBe(true);
});

test('a page that is reloading starts the wait again', () => {
  const { presence, isDesertedAfter } = watch();
  presence.goodbye('reloading');
  presence.enter()();
  expect(isDesertedAfter(90)).toBe(false);
  presence.expectReturn();
  expect([isDesertedAfter(90), isDesertedAfter(10)]).toEqual([false, true]);
});

test.each([
  ['went silent', (presence) => presence.hello('a'), false],
  ['went silent, though another said goodbye', (presence) => [presence.hello('a'), presence.goodbye('b')], false],
  ['said goodbye', (presence) => [presence.hello('a'), presence.goodbye('a')], true],
  ['was discarded, came back and closed', (p) => [p.hello('a'), p.hello('b', 'a'), p.goodbye('b')], true],
])('after a page that %s, it stops soon or only much later', (_, act, isSoon) => {
  const { presence, isDesertedAfter } = watch();
  const leave = presence.enter();
  act(presence);
  leave();
  expect([isDesertedAfter(4999), isDesertedAfter(1)]).toEqual([isSoon, true]);
});
