import { isDeepStrictEqual } from 'node:util';
import { law, roundTrip, type Shape, smartConstructor, t } from 'adtlaws';
import fc, { type Arbitrary } from 'fast-check';
import { type Contest, contest } from '../support/contest.js';
import type { Bug } from './bug.js';

interface Format<T, Encoded> {
  readonly shape: Shape<T>;
  readonly arbitrary: Arbitrary<T>;
  readonly encode: (value: T) => Encoded;
  readonly decode: (encoded: Encoded) => unknown;
}

function roundTripContest<T, Encoded>(name: string, format: Format<T, Encoded>): Contest {
  const { shape, arbitrary, encode, decode } = format;
  return contest({
    suite: roundTrip(name, { shape, encode, decode }),
    arbitrary,
    holds: (value) => isDeepStrictEqual(decode(encode(value)), value),
  });
}

/** Like `t.dict`, fast-check is to give ordinary objects only. */
const PLAIN = { noNullPrototype: true };
const BYTES = { min: 0, max: 255 };

/** Byte arrays, as their own methods give them. */
const bytes = smartConstructor('Uint8Array', {
  args: [t.array(t.int(BYTES))],
  make: (xs: number[]) => Uint8Array.from(xs),
  operations: {
    toReversed: { args: [], run: (array) => array.toReversed() },
    slice: { args: [t.int(), t.int()], run: (array, start, end) => array.slice(start, end) },
    subarray: { args: [t.int(), t.int()], run: (array, start, end) => array.subarray(start, end) },
  },
});

const bytesArbitrary = fc
  .tuple(
    fc.uint8Array(),
    fc.array(fc.tuple(fc.constantFrom('toReversed', 'slice', 'subarray'), fc.integer(), fc.integer())),
  )
  .map(([start, calls]) => calls.reduce((array, [method, from, to]) => array[method](from, to), start));

const rich: Shape<unknown> = t.lazy(() =>
  t.union(t.json(), t.number(), t.bigint(), t.date(), bytes, t.array(rich), t.set(rich), t.map(t.string(), rich)),
);

const { rich: richArbitrary } = fc.letrec((tie) => ({
  rich: fc.oneof(
    { depthSize: 'small' },
    fc.jsonValue(),
    fc.double(),
    fc.bigInt(),
    fc.date({ noInvalidDate: true }),
    bytesArbitrary,
    fc.array(tie('rich')),
    fc.array(tie('rich')).map((members) => new Set(members)),
    fc.array(fc.tuple(fc.string(), tie('rich'))).map((entries) => new Map(entries)),
  ),
}));

export const devalue: Bug<{ stringify(value: unknown): string; parse(text: string): unknown }> = {
  name: 'devalue: round trip',
  broken: 'devalue-5.2.0',
  fixed: 'devalue-5.3.1',
  reported: Uint8Array.of(0, 1).subarray(0, 1),
  contest: ({ stringify, parse }, name) =>
    roundTripContest(name, {
      shape: rich,
      arbitrary: richArbitrary,
      encode: (value) => stringify(value),
      decode: (text) => parse(text),
    }),
};

type Query = Record<string, string | string[]>;

const COMMA = { arrayFormat: 'comma' };
/** The format cannot tell a list of one from a string, and it drops empty items. */
const [SOME, SEVERAL] = [{ minLength: 1 }, { minLength: 2 }];

export const queryString: Bug<{
  stringify(query: Query, options: object): string;
  parse(text: string, options: object): Query;
}> = {
  name: 'query-string: round trip with commas',
  broken: 'query-string-6.10.1',
  fixed: 'query-string-6.11.0',
  reported: { k: [',', 'a'] },
  contest: ({ stringify, parse }, name) =>
    roundTripContest<Query, string>(name, {
      shape: t.dict(t.array(t.string(SOME), SEVERAL), { key: t.string(SOME) }),
      arbitrary: fc.dictionary(fc.string(SOME), fc.array(fc.string(SOME), SEVERAL), PLAIN),
      encode: (query) => stringify(query, COMMA),
      decode: (text) => ({ ...parse(text, COMMA) }),
    }),
};

/** Dots and numbers in a key are the format's own syntax. */
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

const field: Shape<unknown> = t.lazy(() =>
  t.union(t.int(), t.string(), t.literal(null, true, false), nested, t.array(field)),
);
const nested: Shape<object> = t.dict(field, { key: t.string({ ...SOME, alphabet: LETTERS }) });

const { nested: nestedArbitrary } = fc.letrec<{ field: unknown; nested: object }>((tie) => ({
  field: fc.oneof(
    { depthSize: 'small' },
    fc.integer(),
    fc.string(),
    fc.constantFrom(null, true, false),
    tie('nested'),
    fc.array(tie('field')),
  ),
  nested: fc.dictionary(fc.string({ ...SOME, unit: fc.constantFrom(...LETTERS) }), tie('field'), PLAIN),
}));

export const flat: Bug<{ flatten(value: object): object; unflatten(value: object): object }> = {
  name: 'flat: round trip',
  broken: 'flat-1.3.0',
  fixed: 'flat-1.5.0',
  reported: { a: {} },
  contest: ({ flatten, unflatten }, name) =>
    roundTripContest(name, {
      shape: nested,
      arbitrary: nestedArbitrary,
      encode: (value) => flatten(value),
      decode: (value) => unflatten(value),
    }),
};

interface Delta {
  readonly ops: readonly { readonly insert?: string }[];
  insert(text: string): Delta;
  diff(other: Delta): Delta;
}

/** Half of a surrogate pair, which UTF-8 cannot carry. */
const HALF_CHARACTER = /\p{Cs}/u;

export const deltaSurrogate: Bug<new () => Delta> = {
  name: 'quill-delta: a diff keeps characters whole',
  broken: 'quill-delta-5.1.0',
  fixed: 'quill-delta-5.0.0',
  reported: ['a😀', 'a😁😀'],
  contest(Delta, name) {
    const holds = ([a, b]: [string, string]): boolean => {
      const { ops } = new Delta().insert(a).diff(new Delta().insert(b));
      return ops.every(({ insert = '' }) => !HALF_CHARACTER.test(insert));
    };
    const text = fc.string({ unit: 'grapheme' });
    return contest({
      suite: law(name, { a: t.string(), b: t.string() }, ({ a, b }) => holds([a, b])),
      arbitrary: fc.tuple(text, text),
      holds,
    });
  },
};
