// A vector that is a tuple, and so has a `length` that is no magnitude.
export type Offset = [east: number, north: number] & { readonly __brand: 'Offset' };

export const offset = (east: number, north: number) => [east, north] as Offset;
export const add = (a: Offset, b: Offset): Offset => offset(a[0] + b[0], a[1] + b[1]);
export const dot = (a: Offset, b: Offset): number => a[0] * b[0] + a[1] * b[1];
