// loop(start, step) = flatMap(step(start), ({ done, value }) => done ? of(value) : loop(value, step))
// counting to n, a step at a time = of(n)
import type { Law } from '../../law/law.js';
import { Build } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { t } from '../../shape/t.js';
import { equation } from '../equation.js';
import type { Fn, Laws } from '../options.js';
import type { Container } from './container.js';

interface Looping {
  readonly of: Fn;
  readonly flatMap: Fn;
  readonly loop?: Fn;
  readonly stackSafe?: number;
}

export interface Step {
  readonly done: boolean;
  readonly value: unknown;
}

const DEFAULT_DEPTH = 100_000;

export function looping(F: Container, { of, flatMap, loop, stackSafe }: Looping): Laws {
  const countTo = (depth: number, n: number): unknown =>
    n === depth ? of(n) : flatMap(of(n + 1), (next: number) => countTo(depth, next));
  const counters = loop
    ? { loop: (depth: number) => loop(0, (n: number) => of({ done: n + 1 === depth, value: n + 1 })) }
    : {
        recursion: (depth: number) => countTo(depth, 0),
        chaining: (depth: number) =>
          Array.from({ length: depth }).reduce((fa) => flatMap(fa, (n: number) => of(n + 1)), of(0)),
      };
  const depth = stackSafe ?? (loop && DEFAULT_DEPTH);
  return [
    loop && agreesWithFlatMap(F, of, flatMap, loop),
    depth !== undefined &&
      equation(
        { ...F, input: F.input && simplestOf(F.input) },
        {
          name: 'stack safety',
          equation: 'counting to depth, a step at a time = of(depth)',
          meaning: `${depth} steps in a row must not overflow the stack.`,
          given: { depth: t.literal(depth), by: t.literal(...Object.keys(counters)) },
          left: ({ by }) => Reflect.get(counters, by)(depth),
          right: () => of(depth),
        },
      ),
  ];
}

/** Each case is long, and the input has no bearing on the stack, so one will do. */
function simplestOf(kind: Kind): Kind {
  return new MappedKind(new TupleKind([]), () => kind.build(kind.simplest.recipe, new Build()));
}

function agreesWithFlatMap(F: Container, of: Fn, flatMap: Fn, loop: Fn): Law {
  /** Each round has a function of its own: one that gave a long container every time would multiply it by itself. */
  const stepBy =
    (rounds: readonly Fn[], stop: Fn): Fn =>
    (state) => {
      const [round, a] = state as [number, unknown];
      return flatMap(rounds[round](a), (b: unknown) => {
        const done = round === rounds.length - 1 || stop(b);
        return of({ done, value: done ? b : [round + 1, b] });
      });
    };
  const recur = (state: unknown, step: Fn): unknown =>
    flatMap(step(state), ({ done, value }: Step) => (done ? of(value) : recur(value, step)));
  return equation(F, {
    name: 'loop agrees with flatMap',
    equation: 'f, g and h from a, by loop = f, g and h from a, by flatMap',
    meaning: 'loop must give the same as recursion. Here it runs f, g and h in turn, and ends early where stop holds.',
    given: { a: F.element, f: F.fn(F.small), g: F.fn(F.small), h: F.fn(F.small), stop: F.fn(t.boolean()) },
    left: ({ a, f, g, h, stop }) => loop([0, a], stepBy([f, g, h], stop)),
    right: ({ a, f, g, h, stop }) => recur([0, a], stepBy([f, g, h], stop)),
  });
}
