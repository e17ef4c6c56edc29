import { expect } from 'vitest';
import { noting, subjects } from './support.js';

const { holds, breaks } = subjects(new URL('subjects/isomorphism.laws.js', import.meta.url));
const BOTH_WAYS = ['round trip from left', 'round trip from right'];

holds('tuple');
holds('closure');
holds('converters and an operation', [
  ...BOTH_WAYS,
  'to preserves constructors',
  'from preserves constructors',
  'agrees/nth',
]);
holds('derived converters', BOTH_WAYS);
holds('an encoding and its plain ADT', BOTH_WAYS);
holds('a tolerance', [...BOTH_WAYS, 'agrees/tenth']);
holds('operations that change their arguments');
holds('JSON', ['round trip']);
holds('an async codec');
holds('private state with an equality');

breaks(
  'a left that is larger',
  { 'round trip from left': 'x = -1: 1 ≠ -1' },
  noting('right embeds in left, and this x has no counterpart'),
);
// Were the right side made through `to`, -1 would never come up.
breaks(
  'a right that is larger',
  { 'round trip from right': 'y = -1: 1 ≠ -1' },
  noting('left embeds in right, and this y has no counterpart'),
);
breaks(
  'one converter that swaps',
  {
    'round trip from left': 'x = Pair(0, 1): Pair(1, 0) ≠ Pair(0, 1)',
    'round trip from right': 'y = Pair(0, 1): Pair(1, 0) ≠ Pair(0, 1)',
    'from preserves constructors': 'y = Pair(0, 1): Pair(1, 0) ≠ Pair(0, 1)',
  },
  { counterexample: { notes: expect.not.arrayContaining([expect.stringContaining('embeds')]) } },
);
breaks('an operation that differs', { 'agrees/nth': 'x = Pair(0, 1), a = 1: 0 ≠ 1' });
breaks('a drift past the tolerance', {
  'round trip from left': 'x = 3: 3.001 ≠ 3',
  'round trip from right': 'y = 3: 3.001 ≠ 3',
});

breaks(
  'joining with commas',
  { 'round trip': 'x = [","]: ["", ""] ≠ [","]' },
  { counterexample: { facts: { 'encode(x)': '","' } } },
);
breaks('an encoder that sorts in place', { 'round trip': 'x = [0, -1]: [-1, 0] ≠ [0, -1]' });
breaks('an async codec that drops the sign', { 'round trip': 'x = -1: 1 ≠ -1' });
breaks('a decoder that throws', { 'round trip': /^x = undefined: TypeError: Cannot read/ });
breaks('private state that is lost', { 'round trip': /^error: Cannot tell whether two Money values.*withEquals/ });
