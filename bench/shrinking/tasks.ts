// The tasks of https://github.com/jlink/shrinking-challenge.
import { t } from 'adtlaws';
import fc from 'fast-check';
import { sum } from '../support/figures.js';
import { binheap } from './binheap.js';
import { calculator } from './calculator.js';
import { type Task, task } from './task.js';

const list = { shape: t.array(t.int()), arbitrary: fc.array(fc.integer()) };
const lists = { shape: t.array(list.shape), arbitrary: fc.array(list.arbitrary) };

const reverse = task<number[]>({
  name: 'reverse',
  ...list,
  holds: (xs) => String(xs.toReversed()) === String(xs),
  smallest: [[0, 1]],
});

const INT16 = { min: -32768, max: 32767 };
const sum16 = (xs: number[]): number => (sum(xs) << 16) >> 16;
const isBounded = (xs: number[]): boolean => sum16(xs) < 256;

const bound5 = task<number[][]>({
  name: 'bound5',
  shape: t.tuple(...Array.from({ length: 5 }, () => t.array(t.int(INT16)).filter(isBounded))),
  arbitrary: fc.tuple(...Array.from({ length: 5 }, () => fc.array(fc.integer(INT16)).filter(isBounded))),
  holds: (five) => sum16(five.flat()) < 5 * 256,
  smallest: [[[-32768], [-1], [], [], []]],
});

const largeUnionList = task<number[][]>({
  name: 'large union list',
  ...lists,
  holds: (xss) => new Set(xss.flat()).size <= 4,
  smallest: [[[0, 1, -1, 2, -2]]],
});

const LENGTHS = { min: 1, max: 100 };
const ITEMS = { min: 0, max: 1000 };

const lengthList = task<number[]>({
  name: 'length list',
  shape: t.int(LENGTHS).flatMap((n) => t.array(t.int(ITEMS), { minLength: n, maxLength: n })),
  arbitrary: fc.integer(LENGTHS).chain((n) => fc.array(fc.integer(ITEMS), { minLength: n, maxLength: n })),
  holds: (xs) => Math.max(...xs) < 900,
  smallest: [[900]],
});

function difference(name: string, least: number, most: number, smallest: [number, number]): Task {
  return task<[number, number]>({
    name: `difference must not be ${name}`,
    shape: t.tuple(t.int({ min: 1 }), t.int({ min: 1 })),
    arbitrary: fc.tuple(fc.integer({ min: 1 }), fc.integer({ min: 1 })),
    holds: ([a, b]) => a < 10 || Math.abs(a - b) < least || Math.abs(a - b) > most,
    smallest: [smallest],
  });
}

const INDEX = { min: 0, max: 10 };

const coupling = task<number[]>({
  name: 'coupling',
  shape: t.array(t.int(INDEX)),
  arbitrary: fc.array(fc.integer(INDEX)),
  premise: (xs) => xs.every((x) => x < xs.length),
  holds: (xs) => xs.every((target, index) => target === index || xs[target] !== index),
  smallest: [[1, 0]],
});

const deletion = task<[number[], number]>({
  name: 'deletion',
  shape: t.tuple(list.shape, t.int(INDEX)),
  arbitrary: fc.tuple(list.arbitrary, fc.integer(INDEX)),
  premise: ([xs, index]) => index < xs.length,
  holds: ([xs, index]) => !xs.toSpliced(xs.indexOf(xs[index]), 1).includes(xs[index]),
  smallest: [[[0, 0], 0]],
});

const distinct = task<number[]>({
  name: 'distinct',
  ...list,
  holds: (xs) => new Set(xs).size < 3,
  smallest: [
    [0, 1, -1],
    [0, 1, 2],
  ],
});

const nestedLists = task<number[][]>({
  name: 'nested lists',
  ...lists,
  holds: (xss) => xss.flat().length <= 10,
  smallest: [[Array(11).fill(0)]],
});

export const TASKS: readonly Task[] = [
  reverse,
  bound5,
  largeUnionList,
  calculator,
  lengthList,
  difference('zero', 0, 0, [10, 10]),
  difference('small', 1, 4, [10, 6]),
  difference('one', 1, 1, [10, 9]),
  binheap,
  coupling,
  deletion,
  distinct,
  nestedLists,
];
