// An encoding's options, once they have been checked.
import type { Family } from '../../shape/kinds/data.js';
import type { Eliminator, EncodedKind } from '../../shape/kinds/encoded.js';

/** What the user gave for one type of a family. */
export interface Readers {
  readonly match?: Eliminator;
  readonly fold?: Eliminator;
  readonly equals?: Equality;
}

export type Equality = (a: unknown, b: unknown) => unknown;
export type Eliminators = readonly (readonly [name: string, eliminate: Eliminator])[];

export const ALLOWANCES = ['strayCalls', 'caughtErrors'] as const;
export type Allowance = (typeof ALLOWANCES)[number];

export interface EncodingParts {
  readonly allow: ReadonlySet<Allowance>;
  /** For each member of the family. */
  readonly readers: readonly Readers[];
  readonly stackSafe?: number;
  /** Makes the same encoding of the family with other fields. */
  readonly encode: (types: Family['types']) => Family<EncodedKind>;
}
