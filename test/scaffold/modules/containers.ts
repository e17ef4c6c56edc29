// Curried and data-last functions over plain data.
export type Option<A> = { kind: 'none' } | { kind: 'some'; value: A };
export const none: Option<never> = { kind: 'none' };
export const some = <A>(value: A): Option<A> => ({ kind: 'some', value });
export const map =
  <A, B>(change: (value: A) => B) =>
  (option: Option<A>): Option<B> =>
    option.kind === 'some' ? some(change(option.value)) : none;
export const andThen = <A, B>(next: (value: A) => Option<B>, option: Option<A>): Option<B> =>
  option.kind === 'some' ? next(option.value) : none;
export const filter = <A>(option: Option<A>, keep: (value: A) => boolean): Option<A> =>
  option.kind === 'some' && keep(option.value) ? option : none;
export const equals = <A>(a: Option<A>, b: Option<A>): boolean =>
  a.kind === 'some' && b.kind === 'some' ? a.value === b.value : a.kind === b.kind;
export function unwrap<A>(option: Option<A>): A {
  if (option.kind === 'none') throw new Error('there is no value');
  return option.value;
}

// Variants behind hidden classes.
class Passed<T, E> {
  constructor(readonly value: T) {}
  map<U>(change: (value: T) => U): Attempt<U, E> {
    return ok(change(this.value));
  }
  mapErr<F>(_: (error: E) => F): Attempt<T, F> {
    return ok(this.value);
  }
}
class Failed<T, E> {
  constructor(readonly error: E) {}
  map<U>(_: (value: T) => U): Attempt<U, E> {
    return fail(this.error);
  }
  mapErr<F>(change: (error: E) => F): Attempt<T, F> {
    return fail(change(this.error));
  }
}
export type Attempt<T, E> = Passed<T, E> | Failed<T, E>;
export const ok = <T, E>(value: T): Attempt<T, E> => new Passed(value);
export const fail = <T, E>(error: E): Attempt<T, E> => new Failed(error);

export class Identity<T> {
  constructor(readonly value: T) {}
  'fantasy-land/map'<U>(change: (value: T) => U): Identity<U> {
    return new Identity(change(this.value));
  }
  expectNothing(message: string): never {
    throw new Error(message);
  }
}

export const isSome = <A>(option: Option<A>): boolean => option.kind !== 'none';
export const getOrElse = <A>(option: Option<A>, fallback: () => A): A =>
  option.kind === 'none' ? fallback() : option.value;
// Only the names of its parameters say which of the two is asked.
export const or = <A>(fallback: Option<A>, option: Option<A>): Option<A> => (isSome(option) ? option : fallback);
