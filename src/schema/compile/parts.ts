import type { Kind } from '../../shape/kind.js';
import type { Path } from '../path.js';
import type { Spec } from '../spec.js';
import type { Judge } from '../standard.js';

export type Side = 'input' | 'output';

/** What the builder of one sort of value needs of the compiler. */
export interface Parts {
  readonly side: Side;
  /** The kind of the values that meet all the specs. Throws `NoValue` if there is none. */
  kind(specs: readonly Spec[], path: Path): Kind;
  /** The same for a field, an item or a member of a union: something that must turn up in accepted values. */
  part(specs: readonly Spec[], path: Path): Kind;
  /** Only the values of `inner` that pass. */
  checked(inner: Kind, judge: Judge, path: Path): Kind;
  /** Notes that some valid values are never generated, so that no law over the schema is called exhaustive. */
  leaveSomeOut(): void;
}
