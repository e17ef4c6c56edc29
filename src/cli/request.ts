// Flags and settings in, what the user asks for out. Flags win.
import { DEFAULTS } from '../limits.js';
import { Mistake } from '../mistake.js';
import type { Scope } from '../run/find.js';
import type { Plan } from '../run/plan.js';
import { readToken } from '../run/replay.js';
import type { LoadedSettings } from './settings.js';
import { parseDuration, parseShard, parseWhole } from './values.js';

/** As they were typed. */
export interface Flags {
  readonly grep?: string;
  readonly cases?: string;
  readonly time?: string;
  readonly seed?: string;
  readonly timeout?: string;
  readonly memory?: string;
  readonly jobs?: string;
  readonly shard?: string;
  readonly count?: string;
  readonly replay?: string;
  readonly config?: string;
  readonly reporter?: readonly string[];
  readonly bail?: boolean;
  readonly strict?: boolean;
  readonly instrument?: readonly string[] | false;
  readonly save?: boolean;
  readonly watch?: boolean;
  readonly verbose?: boolean;
}

const CONFLICTS = [
  ['replay', 'grep'],
  ['replay', 'shard'],
  ['watch', 'shard'],
] as const;

export function scopeOf(paths: readonly string[], { settings, root }: LoadedSettings): Scope {
  if (paths.includes('')) throw new Mistake('One of the paths is empty. Leave it out, or give "." for this folder.');
  return { paths, include: settings.include, exclude: settings.exclude, root };
}

export function planOf(flags: Flags, { settings }: LoadedSettings): Plan {
  for (const [one, other] of CONFLICTS) {
    if (flags[one] !== undefined && flags[other] !== undefined) {
      throw new Mistake(`--${one} and --${other} cannot be used together. Leave one out.`);
    }
  }
  const seed =
    (flags.seed === 'random' ? flags.seed : parseWhole('seed', flags.seed)) ?? settings.seed ?? DEFAULTS.seed;
  const time = flags.time ?? settings.time;
  return {
    grep: flags.grep,
    shard: flags.shard === undefined ? undefined : parseShard(flags.shard),
    replay: flags.replay === undefined ? undefined : readToken(flags.replay),
    seed: seed === 'random' ? 1 + Math.floor(Math.random() * 2 ** 32) : seed,
    cases: parseWhole('cases', flags.cases) ?? settings.cases,
    timeMs: time === undefined ? undefined : parseDuration(flags.time === undefined ? '"time"' : '--time', time),
    timeout: parseWhole('timeout', flags.timeout) ?? settings.timeout,
    memory: parseWhole('memory', flags.memory) ?? settings.memory,
    jobs: parseWhole('jobs', flags.jobs) ?? settings.jobs,
    bail: flags.bail ?? settings.bail,
    strict: flags.strict ?? settings.strict,
    instrument: flags.instrument ?? settings.instrument,
    setup: settings.setup,
    save: flags.save,
    verbose: flags.verbose ?? settings.verbose,
    limitFlags: (['config', 'timeout', 'memory'] as const).flatMap((name) => {
      const value = flags[name];
      return value === undefined ? [] : [`--${name}`, value];
    }),
  };
}
