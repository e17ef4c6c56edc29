/** The modules that `new` was developed on. */
export const STUDIED = [
  'true-myth/maybe',
  'purify-ts/Maybe',
  'neverthrow',
  '@devexperts/remote-data-ts',
  'true-myth/result',
  'purify-ts/Either',
  'ts-results-es',
  'fp-ts/Option',
  '@badrap/result',
  'sorted-btree',
  'js-sdsl',
  'denque',
  '@datastructures-js/priority-queue',
  'yocto-queue',
  'tinyqueue',
  'mnemonist/queue',
  '@scure/base',
  'ini',
  'semver',
  'js-base64',
  'json5',
  'base64-js',
  'uuid',
  'lz-string',
  'oxide.ts',
  '@swan-io/boxed',
  'yallist',
  'heap-js',
  'splaytree',
  'smol-toml',
  'rfc4648',
  'fraction.js',
];

/** These were not read or run until the roles were written. */
export const HELD_OUT = [
  '@thames/monads',
  'typescript-monads',
  '@sweet-monads/either',
  'pratica',
  '@datastructures-js/deque',
  'flatqueue',
  'avl',
  'quick-lru',
  'hi-base32',
  'tinyduration',
  '@msgpack/msgpack',
  'cookie',
];

/**
 * Real bugs, by module. A failing suite is a false alarm unless its name matches `suites` and `shows`, an expression
 * over the module `m` that uses no law, is true.
 */
export const BUGS: Readonly<Record<string, { suites: RegExp; shows: string }>> = {
  ini: { suites: /./, shows: String.raw`m.parse(m.stringify({ a: 'x\\;y' })).a !== 'x\\;y'` },
  'js-sdsl': {
    suites: /^Deque/,
    shows: `(d => (d.eraseElementByPos(1), String([...d]) !== '1,3,4'))(new m.Deque([1, 2, 3, 4]))`,
  },
};
