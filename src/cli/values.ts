// The rules for what a flag or a setting may be. `where` names the one or the other, for the message.
import { LIMITS } from '../limits.js';
import { checkWhole, Mistake, suggest } from '../mistake.js';
import { REPORTERS, type ReporterName } from '../report/index.js';

/** The least and the most of each whole number. */
export const RANGES = {
  cases: [1, LIMITS.cases],
  seed: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  timeout: [1, LIMITS.timeout],
  jobs: [1, 1024],
  memory: [64, 1_048_576],
  count: [1, 10_000],
} as const;

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const DURATION_PART = /(\d+(?:\.\d+)?)(ms|s|m|h)/g;
const LONGEST_DAYS = 7;

/** The value of a flag that takes a whole number. */
export function parseWhole(flag: keyof typeof RANGES, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [min, max] = RANGES[flag];
  const alternative = flag === 'seed' ? ' or "random"' : '';
  if (!/^-?\d+(_\d+)*$/.test(text))
    throw new Mistake(`--${flag} must be a whole number${alternative}, but is "${text}".`);
  const value = Number(text.replaceAll('_', ''));
  checkWhole(`--${flag}`, value, min, max);
  return value;
}

/** Milliseconds, from text such as `90s` or `1h30m`. */
export function parseDuration(where: string, text: string): number {
  const ms = [...text.matchAll(DURATION_PART)].reduce((sum, [, count, unit]) => sum + Number(count) * UNITS[unit], 0);
  if (text.replace(DURATION_PART, '') !== '' || ms === 0) {
    throw new Mistake(`${where} must be a length of time such as 500ms, 90s, 10m or 2h, but is "${text}".`);
  }
  if (ms > LONGEST_DAYS * 24 * UNITS.h)
    throw new Mistake(`${where} may be at most ${LONGEST_DAYS} days, but is "${text}".`);
  return Math.ceil(ms);
}

export function parseShard(text: string): { index: number; count: number } {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new Mistake(`--shard must be I/N with I from 1 to N, such as 2/4, but is "${text}".`);
}

/** A percentage from 0 to 100. */
export function parseThreshold(text: string): number {
  const percent = Number(/^(\d+(?:\.\d+)?)%?$/.exec(text)?.[1]);
  if (percent <= 100) return percent;
  throw new Mistake(`--threshold must be a percentage from 0 to 100, such as 90, but is "${text}".`);
}

export interface ReporterChoice<Name extends string = ReporterName> {
  readonly name: Name;
  /** Standard output if missing. */
  readonly file?: string;
}

/** One of the reporters of `verify`, from `NAME` or `NAME=FILE`. */
export function parseReporter(where: string, text: string): ReporterChoice {
  return parseReporterAmong(REPORTERS, where, text);
}

export function parseReporterAmong<Name extends string>(
  reporters: Readonly<Record<Name, unknown>>,
  where: string,
  text: string,
): ReporterChoice<Name> {
  const [name, file] = text.split(/=(.*)/s);
  const names = Object.keys(reporters);
  if (!names.includes(name)) throw new Mistake(`${where}: there is no reporter "${name}". ${suggest(name, names)}`);
  if (file === '') throw new Mistake(`${where}: "${text}" needs a file name after the "=".`);
  return { name: name as Name, file };
}
