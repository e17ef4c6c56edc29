// What the properties written by hand have in common.
import fc, { type Arbitrary, type IProperty } from 'fast-check';

export type Properties = Record<string, IProperty<unknown>>;

/** Without `size`, fast-check keeps to about ten items whatever `maxLength` is. */
export const listOf = <T>(item: Arbitrary<T>, maxLength = 100): Arbitrary<T[]> =>
  fc.array(item, { maxLength, size: 'max' });
