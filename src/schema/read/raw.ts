// The raw input that coercion, trimming, splitting and fallbacks accept. These are guesses: the compiler keeps those
// that a schema does accept.
import { isObject } from '../../value/inspect.js';
import { all, demandsOf, type Form, later, PARTIAL, type Spec } from '../spec.js';
import type { Judge } from '../standard.js';
import { isSteady } from './defaults.js';

const ODD_VALUES = ['', ' ', 'a', 'false', 'true', '0', '1', '1e1', '0x10', null, false, true, 0, 1, -1, 0.5, 1n, NaN];
const SEPARATORS = [',', ' ', ';', '|', '\n', ', ', ':', '/', '.', '-', '\t', '&', '+', '_'];

const RESPELLINGS: readonly Form[] = [
  (text: string) => ` ${text}`,
  (text: string) => `${text} `,
  (text: string) => `\t${text}\n`,
  (text: string) => text.toUpperCase(),
  (text: string) => text.toLowerCase(),
  (text: string) => text.normalize('NFD'),
];

export function asText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isObject(value) && !(value instanceof URL) ? JSON.stringify(value) : String(value);
}

/** For a schema that converts whatever it is given. */
export function coerced(judge: Judge): Spec {
  const forms: Form[] = [asText, (value: unknown) => ` ${asText(value)} `, (value: unknown) => Number(value)];
  return { type: 'raw', judge, forms, values: ODD_VALUES, rarity: 2 };
}

/** For a schema that trims text, or changes its case, before it looks. */
export function respelled(judge?: Judge, from?: Spec): Spec {
  return { type: 'raw', judge, from, forms: RESPELLINGS };
}

/** For a schema that runs a function of the user's before it looks, which mostly reads text. */
export function preprocessed(second: Spec): Spec {
  return later(() => all({ type: 'raw', forms: [asText], values: ODD_VALUES, changesOutput: true }, split(second)));
}

/** For a schema that gives a fallback where its input is invalid. One that is random could not be replayed. */
export function caught(judge: Judge, fallback: unknown): Spec {
  const raw: Spec = { type: 'raw', judge, values: ODD_VALUES, changesOutput: isSteady(fallback) };
  return all(raw, PARTIAL);
}

/** For text that becomes `second`: several of its items with a separator, if that is a list. */
export function split(second: Spec): Spec | undefined {
  if (!demandsOf([second]).some(({ type }) => type === 'array')) return undefined;
  return {
    type: 'raw',
    from: all(second, { type: 'size', min: 2 }),
    forms: SEPARATORS.map((separator) => (items: unknown[]) => items.map(asText).join(separator)),
    keeps: (output) => !Array.isArray(output) || output.length > 1,
    changesOutput: true,
    rarity: 2,
  };
}
