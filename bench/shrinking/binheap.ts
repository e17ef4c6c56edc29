import { type Shape, t } from 'adtlaws';
import fc, { type Arbitrary } from 'fast-check';
import { task } from './task.js';

type Heap = null | [key: number, left: Heap, right: Heap];

const SIZES = { min: 0, max: 20 };
const LARGEST_KEY = 2 ** 31 - 1;

// In both descriptions, a node's key is the lower bound of those below it, and the size halves at each level.
function heapShape(min: number, size: number): Shape<Heap> {
  if (size === 0) return t.literal(null);
  return t.nullable(
    t.int({ min, max: LARGEST_KEY }).flatMap((key) => {
      const child = heapShape(key, size >> 1);
      return t.tuple(t.literal(key), child, child);
    }),
  );
}

function heapArbitrary(min: number, size: number): Arbitrary<Heap> {
  if (size === 0) return fc.constant(null);
  return fc.option(
    fc.integer({ min, max: LARGEST_KEY }).chain((key) => {
      const child = heapArbitrary(key, size >> 1);
      return fc.tuple(fc.constant(key), child, child);
    }),
  );
}

/** The merge of two skew heaps. */
function merge(a: Heap, b: Heap): Heap {
  if (!a || !b) return a ?? b;
  const [[key, left, right], other] = a[0] <= b[0] ? [a, b] : [b, a];
  return [key, merge(right, other), left];
}

function keys(heap: Heap): number[] {
  return heap ? [heap[0], ...keys(heap[2]), ...keys(heap[1])] : [];
}

/** Wrong: after taking the least key it walks the rest, where it should go on taking the least. */
function sortedKeys(heap: Heap): number[] {
  return heap ? [heap[0], ...keys(merge(heap[1], heap[2]))] : [];
}

export const binheap = task<Heap>({
  name: 'binheap',
  shape: t.int(SIZES).flatMap((size) => heapShape(0, size)),
  arbitrary: fc.integer(SIZES).chain((size) => heapArbitrary(0, size)),
  holds: (heap) => String(sortedKeys(heap)) === String(keys(heap).sort((a, b) => a - b)),
  smallest: [[0, null, [0, [0, null, null], [1, null, null]]]],
});
