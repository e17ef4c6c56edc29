// What each setting may be. Those that are flags too are held to the flags' rules.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Settings } from '../config.js';
import { checkKeys, checkWhole, Mistake, sortOf } from '../mistake.js';
import { parseDuration, parseReporter, RANGES } from './values.js';

/** Gives the value to use, or throws a mistake that begins with `where`. */
type Rule<T> = (where: string, given: unknown, root: string) => T;

const RULES: { readonly [Key in keyof Required<Settings>]: Rule<Settings[Key]> } = {
  include: (where, given) => texts(where, given, 'laws/**/*.laws.ts'),
  exclude: (where, given) => texts(where, given, 'laws/slow'),
  cases: whole('cases'),
  seed: (where, given, root) => {
    if (typeof given === 'number') return whole('seed')(where, given, root);
    return given === 'random' ? given : refuse(where, 'a whole number or "random"', given);
  },
  timeout: whole('timeout', ' of milliseconds'),
  time: (where, given) => {
    if (typeof given !== 'string') return refuse(where, 'a length of time with its unit, such as "90s"', given);
    parseDuration(where, given);
    return given;
  },
  jobs: whole('jobs'),
  memory: whole('memory', ' of megabytes'),
  bail: flag,
  strict: flag,
  instrument: (where, given) => (given === false ? given : texts(where, given, 'immutable')),
  setup: (where, given, root) => texts(where, given, 'test/setup.ts').map((name) => fileAt(where, name, root)),
  verbose: flag,
  reporters: (where, given, root) =>
    texts(where, given, 'junit=laws.xml').map((text) => {
      const { name, file } = parseReporter(where, text);
      return file === undefined ? name : `${name}=${resolve(root, file)}`;
    }),
};

export function checkSettings(file: string, data: unknown, root: string): Settings {
  checkKeys(file, data, Object.keys(RULES));
  return Object.fromEntries(
    Object.entries(data as object)
      .filter(([, given]) => given !== undefined)
      .map(([key, given]) => [key, RULES[key as keyof Settings](`${file}: "${key}"`, given, root)]),
  );
}

function whole(key: keyof typeof RANGES, unit = ''): Rule<number> {
  const [min, max] = RANGES[key];
  return (where, given) => {
    if (typeof given !== 'number') return refuse(where, `a whole number${unit}`, given);
    checkWhole(where, given, min, max);
    return given;
  };
}

/** By its real path, as imports know it, so that it runs once even if a law file imports it too. */
function fileAt(where: string, name: string, root: string): string {
  // macOS may have written an accent as a character of its own.
  const path = [name, name.normalize()].map((spelling) => resolve(root, spelling)).find((one) => existsSync(one));
  if (path && statSync(path).isFile()) return realpathSync(path);
  throw new Mistake(`${where}: there is no file "${name}". To load a package, name a file that imports it.`);
}

function flag(where: string, given: unknown): boolean {
  return typeof given === 'boolean' ? given : refuse(where, 'true or false', given);
}

function texts(where: string, given: unknown, example: string): string[] {
  if (!Array.isArray(given)) return refuse(where, `a list, such as ["${example}"]`, given);
  return Array.from(given, (item: unknown, index) => {
    const place = `${where}: item ${index + 1}`;
    if (typeof item !== 'string' || item.trim() === '') return refuse(place, `a string, such as "${example}"`, item);
    // Read as it stands, it would name a file that is not there, or exclude nothing.
    if (item.includes('\ufffd')) throw new Mistake(`${place}, "${item}", is not valid UTF-8. Save the file as UTF-8.`);
    return item.trim();
  });
}

function refuse(where: string, wanted: string, given: unknown): never {
  const isPlainToSee = typeof given === 'number' || typeof given === 'boolean';
  const found =
    typeof given === 'string' ? `the string ${JSON.stringify(given)}` : isPlainToSee ? given : sortOf(given);
  throw new Mistake(`${where} must be ${wanted}, but is ${found}.`);
}
