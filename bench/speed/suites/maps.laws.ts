import { isomorphism, t } from 'adtlaws';
import { curry, lookUp, lookUpNested, uncurry } from './maps.js';

export const maps = isomorphism('curried ≅ uncurried', {
  left: t.map(t.tuple(t.string(), t.int()), t.boolean()),
  right: t.map(t.string(), t.map(t.int(), t.boolean(), { minLength: 1 })),
  to: curry,
  from: uncurry,
  operations: { lookup: { args: [t.string(), t.int()], left: lookUp, right: lookUpNested } },
});
