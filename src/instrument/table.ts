// What the transform tells the running code about the probes that it put into one file. All of it is plain JSON.

export type BranchType = 'function' | 'then' | 'else' | 'case' | 'loop' | 'catch' | 'operand';

/** What stands written in a piece of code. Numbers are in decimal, and regular expressions in their literal form. */
export interface Constants {
  readonly numbers: readonly string[];
  readonly strings: readonly string[];
  readonly patterns: readonly string[];
  /** Properties that it looks for, each with a value that passes its comparison, if it has one. */
  readonly keys: readonly (readonly [key: string, value?: string | number | boolean])[];
}

export interface BranchProbe {
  readonly type: BranchType;
  /** Its offset in the code before any edit. */
  readonly at: number;
  /** The index of the branch that it lies in. A function has none. */
  readonly within?: number;
  /** For a function: the indices in `constants` of its own, and of those in the outer variables that it names. */
  readonly constants?: readonly number[];
}

/**
 * How the two operands of a probe relate. For `equal` and `order` they are two values. For the rest, the first is a
 * collection or a string, and the second is what is sought in it: a member, a key, its start, its end or an index.
 */
export type Relation = 'equal' | 'order' | 'member' | 'key' | 'prefix' | 'suffix' | 'index';

export interface ComparisonProbe {
  readonly type: 'comparison';
  readonly relation: Relation;
  /** The properties that lead from the first operand to the collection. */
  readonly path?: readonly string[];
  /** The members, where they stand written, as the labels of a `switch` do. */
  readonly among?: readonly (string | number)[];
}

export interface ProbeTable {
  /** Tells this file's globals from those of others. */
  readonly id: string;
  readonly probes: readonly (BranchProbe | ComparisonProbe)[];
  readonly constants: readonly Constants[];
}

/**
 * A branch's probe is `taken[index] = 1`, which costs next to nothing. A comparison's is
 * `watched[index] && report(index, left, right)`, and is watched only while a run is traced.
 */
export function globalsOf(id: string): { taken: string; watched: string; report: string } {
  return { taken: `$taken${id}`, watched: `$watched${id}`, report: `$report${id}` };
}
