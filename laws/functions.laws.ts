// Functions are equal if they give equal answers.
import { isomorphism, t } from 'adtlaws';

export const currying = isomorphism('curry ≅ uncurry', {
  left: t.fn(t.int(), { arity: 2 }),
  right: t.fn(t.fn(t.int(), { arity: 1 }), { arity: 1 }),
  to: (f) => (a) => (b) => f(a, b),
  from: (g) => (a, b) => g(a)(b),
});
