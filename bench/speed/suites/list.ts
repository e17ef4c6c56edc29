// A list as a tagged union and as its own fold.
export type Tagged = { kind: 'nil' } | { kind: 'cons'; head: number; tail: Tagged };
export type Church = <R>(cons: (head: number, rest: R) => R, nil: R) => R;

export const nil: Tagged = { kind: 'nil' };
export const cons = (head: number, tail: Tagged): Tagged => ({ kind: 'cons', head, tail });

export function match<R>(xs: Tagged, onCons: (head: number, tail: Tagged) => R, onNil: () => R): R {
  return xs.kind === 'nil' ? onNil() : onCons(xs.head, xs.tail);
}

export function fold<R>(xs: Tagged, step: (head: number, rest: R) => R, end: R): R {
  const heads = [];
  for (let rest = xs; rest.kind === 'cons'; rest = rest.tail) heads.push(rest.head);
  return heads.reduceRight((rest, head) => step(head, rest), end);
}

export const churchNil: Church = (_cons, nil) => nil;

export function churchCons(head: number, tail: Church): Church {
  return (cons, nil) => cons(head, tail(cons, nil));
}

export const toChurch = (xs: Tagged): Church => fold(xs, churchCons, churchNil);
export const fromChurch = (xs: Church): Tagged => xs<Tagged>(cons, nil);
