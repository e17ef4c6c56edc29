import { afterEach, expect, test, vi } from 'vitest';
import { replayCommand } from '../../src/run/replay.js';

afterEach(() => vi.restoreAllMocks());

function onWindows(file, key = 'law') {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  return replayCommand({ path: file, key, about: { file } }, undefined, [], []).replace('adtlaws verify ', '');
}

test.each([
  ['src/a.laws.ts', 'src/a.laws.ts'],
  ['@app/a,b.laws.ts', '"@app/a,b.laws.ts"'],
  ["it's (new)/a.laws.ts", `"it's (new)/a.laws.ts"`],
  ["$(calc)/it's.laws.ts", "'$(calc)/it''s.laws.ts'"],
  ['“a’.laws.ts', "'“a’’.laws.ts'"],
])('the Replay line quotes %s for PowerShell', (file, quoted) => {
  expect(onWindows(file)).toBe(`${quoted} --grep "^law$"`);
});

test("a law's name in the Replay line has nothing that a Windows shell acts on, and still matches", () => {
  const name = 'costs $(5) `n "a" ”b” 100% & x | y > z! 😀\\';
  const [, pattern] = /^a --grep "(.*)"$/.exec(onWindows('a', name));
  expect(pattern.slice(1, -1)).not.toMatch(/[$`"”%&|>!^]/);
  expect(name).toMatch(new RegExp(pattern));
});
