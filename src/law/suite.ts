import { LIMITS } from '../limits.js';
import { type Location, userFrame } from '../location.js';
import { checkFunctions, checkKeys, checkWhole, Mistake, sortOf, suggest } from '../mistake.js';
import { isObject, isPlain } from '../value/inspect.js';
import type { Law } from './law.js';

/** A failure that is excused for some inputs only. The law must hold on the rest. */
export interface KnownFailure {
  readonly reason: string;
  /** Takes the law's variables, by the names that a counterexample gives them. */
  // biome-ignore lint/suspicious/noExplicitAny: each law of a suite has variables of its own
  readonly when?: (inputs: any) => boolean;
}

/** What every builder takes. */
export interface SuiteOptions {
  /** Laws that are known not to hold, each with the reason. They are shown, and fail the run once they hold. */
  readonly knownFailures?: Readonly<Record<string, string | KnownFailure>>;
  /** Cases for each of this suite's laws, whatever the settings say. */
  readonly cases?: number;
  /** Milliseconds for one case, whatever the settings say. */
  readonly timeout?: number;
}

/** Laws under one name. Export it from a law file to have it checked. */
export interface Suite {
  readonly name: string;
  /** Not for use outside adtlaws. */
  readonly '~laws': unknown;
}

/** @internal What a suite holds. */
export interface Definition extends Omit<SuiteOptions, 'knownFailures'> {
  readonly knownFailures: ReadonlyMap<string, KnownFailure>;
  /** The name as given. */
  readonly name: string;
  /** The name for people: that of an encoding includes its ADT's. */
  readonly title: string;
  readonly laws: readonly Law[];
  /** Where the builder was called. */
  location(): Location | undefined;
}

let onDeclared: ((suite: Suite) => void) | undefined;

/** @internal Tells `listener` of each suite made from now on, so that a loader can warn of those that go unchecked. */
export function watchDeclarations(listener: typeof onDeclared): void {
  onDeclared = listener;
}

/** @internal Checks a builder's name and keys, and gives the words with which its other messages begin. */
export function checkSuite(builder: string, name: unknown, options: unknown, keys: readonly string[]): string {
  if (typeof name !== 'string' || name.trim() === '') {
    const found = typeof name === 'string' ? 'blank' : sortOf(name);
    throw new Mistake(`${builder}(): the first argument must be a name, but is ${found}.`);
  }
  const where = `${builder}(${JSON.stringify(name)})`;
  checkKeys(where, options, [...keys, 'knownFailures', 'cases', 'timeout']);
  const { cases, timeout } = options as SuiteOptions;
  checkWhole(`${where}: cases`, cases, 1, LIMITS.cases);
  checkWhole(`${where}: timeout`, timeout, 1, LIMITS.timeout);
  return where;
}

/** @internal Makes a suite, out of `base` if it is a shape as well. */
export function makeSuite<Base extends object>(
  base: Base,
  { name, title = name }: { name: string; title?: string },
  { knownFailures, cases, timeout }: SuiteOptions,
  laws: readonly Law[],
): Base & Suite {
  const names = laws.map((law) => law.name);
  const twice = names.find((one, index) => names.indexOf(one) !== index);
  if (twice !== undefined) throw new Mistake(`"${title}" has two laws called "${twice}". Rename one.`);
  const known = new Map<string, KnownFailure>();
  for (const [law, given] of entriesOf(`"${title}": knownFailures`, knownFailures)) {
    const where = `"${title}": the known failure "${law}"`;
    if (!names.includes(law)) throw new Mistake(`${where} names no law. ${suggest(law, names)}`);
    known.set(law, readKnownFailure(where, given));
  }
  // The stack is only read when a report needs the line, since that means loading source maps.
  const here = new Error();
  const definition: Definition = {
    name,
    title,
    laws,
    knownFailures: known,
    cases,
    timeout,
    location: () => userFrame(here),
  };
  const suite = Object.assign(base, { name, '~laws': definition });
  onDeclared?.(suite);
  return suite;
}

function readKnownFailure(where: string, given: string | KnownFailure): KnownFailure {
  const known = typeof given === 'object' && given !== null ? given : { reason: given };
  checkKeys(where, known, ['reason', 'when']);
  checkFunctions(where, known, [], ['when']);
  if (typeof known.reason !== 'string') throw new Mistake(`${where} needs a reason, as a string.`);
  return known;
}

/** @internal The entries of an optional record of named things. */
export function entriesOf<T>(where: string, record: Readonly<Record<string, T>> | undefined): [string, T][] {
  if (record !== undefined && !isPlain(record)) {
    throw new Mistake(`${where} must be an object with a name for each, but is ${sortOf(record)}.`);
  }
  return Object.entries(record ?? {});
}

/** @internal */
export function isSuite(value: unknown): value is Suite {
  return isObject(value) && Object.hasOwn(value, '~laws');
}

/** @internal */
export function definitionOf(suite: Suite): Definition {
  return suite['~laws'] as Definition;
}
