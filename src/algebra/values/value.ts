// What the classes of plain values have in common.
import type { Suite, SuiteOptions } from '../../law/suite.js';
import { Mistake } from '../../mistake.js';
import { ANY } from '../../shape/kinds/anything.js';
import type { ShapeLike } from '../../shape/shape.js';
import { shared } from '../kinds/element.js';
import { algebraSuite, flatten, type Laws, type Operations, type Signature } from '../options.js';
import { OBSERVED, type Observed, type Subject, subjectOf } from '../reading.js';
import { shareCases } from '../share.js';

export interface ValueOptions<T> extends SuiteOptions, Observed<T> {
  readonly shape: ShapeLike<T>;
}

/** Two values of a type into one. */
export type Binary<T> = NoInfer<(a: T, b: T) => T>;

const VALUE = { shape: 'shape', ...OBSERVED } as const;

export function valueSuite<S extends Signature>(
  builder: string,
  name: string,
  options: SuiteOptions,
  signature: S,
  laws: (subject: Subject, operations: Operations<S>) => Laws,
): Suite {
  return algebraSuite<typeof VALUE>(builder, name, options, { ...signature, ...VALUE }, (given, where) => {
    for (const [key, value] of Object.entries(options)) {
      if (signature[key]?.startsWith('constant') && typeof value === 'function' && !mayBeFunctions(given)) {
        throw new Mistake(`${where}: "${key}" must be the value itself, but is a function. Call it.`);
      }
    }
    const subject = subjectOf(where, given.shape, given, shared(ANY));
    return shareCases(subject, flatten(laws(subject, given as unknown as Operations<S>)));
  });
}

function mayBeFunctions({ shape }: Operations<typeof VALUE>): boolean {
  return shape.kind.admits(() => {}) !== false;
}
