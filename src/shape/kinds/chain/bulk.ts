// An operation that doubles its value is lawful, but a hundred of them in a row would use up any memory.
import { isObject, type Properties } from '../../../value/inspect.js';

const BULKY = 2000;
/** An object with more keys than this is taken for a dictionary. */
const MOST_FIELDS = 16;
/** Telling fields from getters is slow, so the fields of a chain's values are looked for once in this many steps. */
const STEPS_PER_LOOK = 8;

/** Follows the items, characters or digits in a chain's value or its fields, without calling any of its code. */
export class Bulk {
  private latest = 0;
  private steps = 0;
  /** The fields that could have a bulk when last looked for. */
  private fields: readonly string[] = [];

  restart(first: unknown): void {
    this.steps = 0;
    this.isRunningAway(first);
  }

  /** Takes note of the next value, and says whether it is large and still doubling. */
  isRunningAway(value: unknown): boolean {
    const before = this.latest;
    this.latest = ownBulk(value) ?? (isObject(value) && !ArrayBuffer.isView(value) ? this.ofFields(value) : 0);
    return before > BULKY && this.latest >= 1.5 * before;
  }

  private ofFields(value: Properties): number {
    const keys = Object.keys(value);
    if (keys.length > MOST_FIELDS) return keys.length;
    if (this.steps++ % STEPS_PER_LOOK === 0) this.fields = keys.filter((key) => mayHaveBulk(value, key));
    let bulk = 0;
    for (const key of this.fields) bulk += ownBulk(value[key]) ?? 0;
    return bulk;
  }
}

function mayHaveBulk(value: object, key: string): boolean {
  const field = Object.getOwnPropertyDescriptor(value, key);
  return !field?.get && typeof field?.value !== 'number' && typeof field?.value !== 'function';
}

function ownBulk(value: unknown): number | undefined {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (typeof value === 'bigint') return value.toString(16).length;
  return value instanceof Map || value instanceof Set ? value.size : undefined;
}
