// The laws of an operation that maps with two functions. Its classes differ only in which way each function faces.
import { equation } from '../equation.js';
import type { Fn, Laws } from '../options.js';
import { persistence } from '../persistence.js';
import type { Named } from '../values/binary.js';
import { type Container, identity } from './container.js';

/** A function works on what comes out, after those given before it, or on what goes in, before them. */
type Facing = 'out' | 'in';

export function mapsWithTwo(F: Container, [name, op]: Named, first: Facing, second: Facing): Laws {
  const inOrder = <T>(facing: Facing, earlier: T, later: T): T[] =>
    facing === 'out' ? [earlier, later] : [later, earlier];
  const write = ([inner, outer]: string[]): string => `(x) => ${outer}(${inner}(x))`;
  const compose =
    ([inner, outer]: Fn[]): Fn =>
    (x) =>
      outer(inner(x));
  const both = `${write(inOrder(first, 'f', 'h'))}, ${write(inOrder(second, 'g', 'k'))}`;
  return [
    equation(F, {
      name: `${name} identity`,
      equation: `${name}(fa, (x) => x, (x) => x) = fa`,
      meaning: 'Mapping with functions that change nothing must change nothing.',
      given: { fa: F.shape },
      left: ({ fa }) => op(fa, identity, identity),
      right: ({ fa }) => fa,
    }),
    equation(F, {
      name: `${name} composition`,
      equation: `${name}(${name}(fa, f, g), h, k) = ${name}(fa, ${both})`,
      meaning: `Two calls to ${name} in a row must give the same as one that does both.`,
      given: { fa: F.shape, f: F.fn(), g: F.fn(), h: F.fn(), k: F.fn() },
      left: ({ fa, f, g, h, k }) => op(op(fa, f, g), h, k),
      right: ({ fa, f, g, h, k }) => op(fa, compose(inOrder(first, f, h)), compose(inOrder(second, g, k))),
    }),
    persistence(F, name, { fa: F.shape, f: F.fn(), g: F.fn() }, op),
  ];
}
