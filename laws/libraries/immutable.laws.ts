import { eqLaws, filterableLaws, monadLaws, monoidLaws, smartConstructor, t } from 'adtlaws';
import { List, OrderedSet } from 'immutable';

export const list = monadLaws('List', {
  shape: (element) => t.array(element).map((items) => List(items)),
  of: (a) => List.of(a),
  flatMap: (fa, f) => fa.flatMap(f),
  map: (fa, f) => fa.map(f),
});

export const filtering = filterableLaws('List filter', {
  shape: (element) => t.array(element).map((items) => List(items)),
  filter: (fa, p) => fa.filter(p),
});

// Chains of operations reach equal sets by different routes, such as one that a removal has left a gap in.
const orderedSet = smartConstructor('OrderedSet', {
  args: [t.array(t.int())],
  make: (items) => OrderedSet(items),
  operations: {
    add: { args: [t.int()], run: (set, x) => set.add(x) },
    remove: { args: [t.int()], run: (set, x) => set.remove(x) },
  },
});

export const equality = eqLaws('OrderedSet equality', {
  shape: orderedSet,
  equals: (a, b) => a.equals(b),
  hash: (set) => set.hashCode(),
});

export const union = monoidLaws('OrderedSet union', {
  shape: orderedSet,
  concat: (a, b) => a.union(b),
  empty: OrderedSet<number>(),
  idempotent: true,
});
