// Values that are combined: in batches, in any order, or more than once.
import { groupLaws, monoidLaws, semilatticeLaws, t } from 'adtlaws';

export const overrides = monoidLaws('settings, later wins', {
  shape: t.dict(t.json(), { maxLength: 8 }),
  concat: (a, b) => ({ ...a, ...b }),
  empty: {},
});

export const cents = groupLaws('cents', {
  shape: t.bigint(),
  concat: (a, b) => a + b,
  empty: 0n,
  invert: (a) => -a,
  commutative: true,
});

// Replicas that exchange their clocks in any order, however often, end up with the same one.
export const clocks = semilatticeLaws('vector clock', {
  shape: t.map(t.literal('a', 'b', 'c'), t.int({ min: 1 })),
  join: (a, b) => new Map([...a, ...b].map(([node]) => [node, Math.max(a.get(node) ?? 0, b.get(node) ?? 0)])),
  bottom: new Map(),
});
