/** A law or shape that cannot be checked as written. The message says what was found and what to do. */
export class Mistake extends Error {
  override readonly name = 'Mistake';
}

/** Refuses anything but an object with only the `known` keys. `where` names the call or file, for the message. */
export function checkKeys(where: string, given: unknown, known: readonly string[]): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new Mistake(`${where}: expected an object, found ${sortOf(given)}. Its keys may be: ${known.join(', ')}.`);
  }
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new Mistake(`${where}: unknown key "${unknown}". ${suggest(unknown, known)}`);
}

/** Refuses a missing or non-function value under each `required` key, and a non-function under each `optional` one. */
export function checkFunctions(
  where: string,
  given: object,
  required: readonly string[],
  optional: readonly string[] = [],
): void {
  for (const key of [...required, ...optional]) {
    const value: unknown = Reflect.get(given, key);
    if (typeof value === 'function' || (value === undefined && !required.includes(key))) continue;
    throw new Mistake(`${where}: "${key}" must be a function, but is ${sortOf(value)}.`);
  }
}

/** Refuses anything but `undefined` or a whole number from `min` to `max`. */
export function checkWhole(where: string, given: unknown, min: number, max: number): void {
  if (given === undefined || (typeof given === 'number' && Number.isInteger(given) && given >= min && given <= max)) {
    return;
  }
  const found = typeof given === 'number' ? given : sortOf(given);
  throw new Mistake(`${where} must be a whole number from ${min} to ${max}, but is ${found}.`);
}

/** "a string", "an array", "undefined": what a message calls a value of the wrong type. */
export function sortOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Promise) return 'a promise';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** A sentence that offers the word nearest to a misspelt one, or lists them all when none is near. */
export function suggest(given: string, known: readonly string[]): string {
  const [nearest] = known
    .map((word) => ({ word, distance: editDistance(given.toLowerCase(), word.toLowerCase()) }))
    .filter(({ distance }) => distance <= Math.max(2, given.length / 3))
    .sort((a, b) => a.distance - b.distance);
  return nearest ? `Did you mean "${nearest.word}"?` : `Expected one of: ${known.join(', ')}.`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}
