// A result is an error message or a value. Constructors with named fields take one object.
import { adt, isomorphism, t } from 'adtlaws';

const Either = adt('Either', { Left: { error: t.string() }, Right: { value: t.any() } });

type Result<A> = { ok: false; error: string } | { ok: true; value: A };

export const tagged = Either.encoding<Result<unknown>>('tagged union', {
  constructors: { Left: ({ error }) => ({ ok: false, error }), Right: ({ value }) => ({ ok: true, value }) },
  match: (result, on) => (result.ok ? on.Right({ value: result.value }) : on.Left({ error: result.error })),
});

// Private state is no obstacle: values are compared and printed through match.
class Outcome<A> {
  readonly #result: Result<A>;

  constructor(result: Result<A>) {
    this.#result = result;
  }

  either<R>(failed: (error: string) => R, succeeded: (value: A) => R): R {
    return this.#result.ok ? succeeded(this.#result.value) : failed(this.#result.error);
  }
}

export const classes = Either.encoding<Outcome<unknown>>('class', {
  constructors: {
    Left: ({ error }) => new Outcome({ ok: false, error }),
    Right: ({ value }) => new Outcome({ ok: true, value }),
  },
  match: (outcome, on) =>
    outcome.either(
      (error) => on.Left({ error }),
      (value) => on.Right({ value }),
    ),
});

// A function that calls one of two callbacks. Without recursion, the Church and Scott encodings are the same.
type Church<A> = <R>(on: { Left: (fields: { error: string }) => R; Right: (fields: { value: A }) => R }) => R;

export const church = Either.encoding<Church<unknown>>('Church and Scott', {
  constructors: { Left: (fields) => (on) => on.Left(fields), Right: (fields) => (on) => on.Right(fields) },
  match: (either, on) => either(on),
});

// A task gives its result later, so its match is async.
type Task<A> = () => Promise<Result<A>>;

export const task = Either.encoding<Task<unknown>>('task', {
  constructors: {
    Left:
      ({ error }) =>
      async () => ({ ok: false, error }),
    Right:
      ({ value }) =>
      async () => ({ ok: true, value }),
  },
  async match(run, on) {
    const result = await run();
    return result.ok ? on.Right(result) : on.Left(result);
  },
});

export const isomorphisms = [
  isomorphism('tagged ≅ class', {
    left: tagged,
    right: classes,
    to: (result) => new Outcome(result),
    from: (outcome) =>
      outcome.either<Result<unknown>>(
        (error) => ({ ok: false, error }),
        (value) => ({ ok: true, value }),
      ),
  }),
  isomorphism('class ≅ Church', { left: classes, right: church }),
  isomorphism('tagged ≅ task', { left: tagged, right: task, to: (result) => async () => result, from: (run) => run() }),
];
