// What the actions of a Valibot pipe demand. One that is not known here is left to the pipe's own validation.
import { ANYTHING, BIGINT, BOOLEAN, type Bound, DATE, matching, NUMBER, oneOf, type Spec, WHOLE } from '../spec.js';
import { formatted, JSON_DATA } from './formats.js';

export interface Action {
  readonly kind: 'schema' | 'validation' | 'transformation' | 'metadata';
  readonly type: string;
  readonly requirement?: unknown;
}

/** Transformations after which the value is still much what it was, so that later checks describe the input too. */
const GENTLE = /^(trim|normalize|brand|flavor|readonly|guard|sort_items|to_(lower|upper)_case|to_m(in|ax)_value)/;
const SIZE = /^(min_|max_)?(length|size|entries|bytes|code_points|graphemes)$/;
const RESULTS = new Map<string, Spec>(
  Object.entries({
    to_number: NUMBER,
    to_bigint: BIGINT,
    to_date: DATE,
    parse_boolean: BOOLEAN,
    parse_json: JSON_DATA,
  }),
);

/** What an action turns the value into, if it makes something else of it. */
export function resultOf({ kind, type }: Action): Spec | undefined {
  return kind === 'transformation' && !GENTLE.test(type) ? (RESULTS.get(type) ?? ANYTHING) : undefined;
}

export function constraintOf({ type, requirement }: Action): Spec | undefined {
  if (requirement instanceof RegExp) return matching(requirement);
  if (SIZE.test(type)) {
    const size = Number(requirement);
    return { type: 'size', min: type.startsWith('max') ? 0 : size, max: type.startsWith('min') ? Infinity : size };
  }
  const literally = (): string => String(requirement).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const bound = requirement as Bound;
  switch (type) {
    case 'min_value':
    case 'gt_value':
      return { type: 'min', bound, isExclusive: type === 'gt_value' };
    case 'max_value':
    case 'lt_value':
      return { type: 'max', bound, isExclusive: type === 'lt_value' };
    case 'value':
      return oneOf(requirement);
    case 'values':
      return oneOf(...(requirement as unknown[]));
    case 'integer':
    case 'safe_integer':
      return WHOLE;
    case 'multiple_of':
      return { type: 'multiple', of: requirement as number | bigint };
    case 'empty':
      return { type: 'size', max: 0 };
    case 'non_empty':
      return { type: 'size', min: 1 };
    case 'starts_with':
      return matching(new RegExp(`^${literally()}`));
    case 'ends_with':
      return matching(new RegExp(`${literally()}$`));
    case 'includes':
      return matching(new RegExp(literally()));
    default:
      return formatted(type);
  }
}
