export type List<A> = { readonly _tag: 'Nil' } | { readonly _tag: 'Cons'; readonly head: A; readonly tail: List<A> };

export const nil: List<never> = { _tag: 'Nil' };
export const cons = <A>(head: A, tail: List<A>): List<A> => ({ _tag: 'Cons', head, tail });

export function match<A, R>(list: List<A>, cases: { onNil: () => R; onCons: (head: A, tail: List<A>) => R }): R {
  return list._tag === 'Nil' ? cases.onNil() : cases.onCons(list.head, list.tail);
}

export function foldRight<A, R>(list: List<A>, start: R, step: (item: A, rest: R) => R): R {
  return list._tag === 'Nil' ? start : step(list.head, foldRight(list.tail, start, step));
}

export function foldLeft<A, R>(list: List<A>, start: R, step: (sum: R, item: A) => R): R {
  return list._tag === 'Nil' ? start : foldLeft(list.tail, step(start, list.head), step);
}

export const map =
  <A, B>(change: (item: A) => B) =>
  (list: List<A>): List<B> =>
    foldRight<A, List<B>>(list, nil, (item, rest) => cons(change(item), rest));

export function head<A>(list: List<A>): A {
  if (list._tag === 'Nil') throw new Error('the list is empty');
  return list.head;
}

export function replicate<A>(times: number, item: A): List<A> {
  return times === 0 ? nil : cons(item, replicate(times - 1, item));
}

export const toArray = <A>(list: List<A>): A[] => foldRight<A, A[]>(list, [], (item, rest) => [item, ...rest]);
export const fromArray = <A>(items: readonly A[]): List<A> =>
  items.reduceRight<List<A>>((rest, item) => cons(item, rest), nil);
