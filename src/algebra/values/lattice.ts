// join(a, meet(a, b)) = a
// meet(a, join(a, b)) = a
// meet(a, join(b, c)) = join(meet(a, b), meet(a, c))    if distributive
import type { Law } from '../../law/law.js';
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import type { Laws, Operations } from '../options.js';
import type { Subject } from '../reading.js';
import { distributes, type Named } from './binary.js';
import { SEMILATTICE, type SemilatticeOptions, semilattice } from './semilattice.js';
import { type Binary, valueSuite } from './value.js';

export interface LatticeOptions<T> extends SemilatticeOptions<T> {
  readonly meet: Binary<T>;
  /** A value that `meet` ignores. */
  readonly top?: NoInfer<T>;
  /** Also check that `meet` distributes over `join`. */
  readonly distributive?: boolean;
}

const LATTICE = { ...SEMILATTICE, meet: 'function', top: 'constant?', distributive: 'flag?' } as const;

/**
 * Two semilattices over one order, as union and intersection are.
 * @example export const bits = latticeLaws('bits', { shape: t.int(), join: (a, b) => a | b, meet: (a, b) => a & b });
 */
export function latticeLaws<T>(name: string, options: LatticeOptions<T>): Suite {
  return valueSuite('latticeLaws', name, options, LATTICE, lattice);
}

function lattice(S: Subject, { bottom, top, distributive, ...given }: Operations<typeof LATTICE>): Laws {
  const join: Named = ['join', given.join];
  const meet: Named = ['meet', given.meet];
  return [
    semilattice(S, join, bottom && ['bottom', bottom]),
    semilattice(S, meet, top && ['top', top]),
    absorbs(S, join, meet),
    absorbs(S, meet, join),
    distributive && distributes(S, meet, join),
  ];
}

function absorbs(S: Subject, [outerName, outer]: Named, [innerName, inner]: Named): Law {
  return equation(S, {
    name: `${outerName} absorption`,
    equation: `${outerName}(a, ${innerName}(a, b)) = a`,
    meaning: `${outerName} and ${innerName} must follow one order, so that one undoes the other.`,
    given: { a: S.shape, b: S.shape },
    left: ({ a, b }, again) => outer(a, inner(again().a, b)),
    right: ({ a }) => a,
  });
}
