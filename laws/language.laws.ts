// Two types that refer to each other. One encoding covers both, so a fold gets the handlers of both.
import { adts, isomorphism, t } from 'adtlaws';

const Language = adts((ref) => ({
  Expr: { Num: [t.int()], Do: [ref('Stmt'), ref('Expr')] },
  Stmt: { Skip: [], Print: [ref('Expr')] },
}));

type Expr = { kind: 'num'; value: number } | { kind: 'do'; first: Stmt; result: Expr };
type Stmt = { kind: 'skip' } | { kind: 'print'; printed: Expr };

export const tagged = Language.encoding<{ Expr: Expr; Stmt: Stmt }>('tagged unions', {
  constructors: {
    Num: (value) => ({ kind: 'num', value }),
    Do: (first, result) => ({ kind: 'do', first, result }),
    Skip: () => ({ kind: 'skip' }),
    Print: (printed) => ({ kind: 'print', printed }),
  },
  match: {
    Expr: (expr, on) => (expr.kind === 'num' ? on.Num(expr.value) : on.Do(expr.first, expr.result)),
    Stmt: (stmt, on) => (stmt.kind === 'skip' ? on.Skip() : on.Print(stmt.printed)),
  },
});

// An object algebra: a term is a function of what each constructor means.
interface Algebra<E, S> {
  Num(value: number): E;
  Do(first: S, result: E): E;
  Skip(): S;
  Print(printed: E): S;
}

type Terms = { Expr: <E, S>(algebra: Algebra<E, S>) => E; Stmt: <E, S>(algebra: Algebra<E, S>) => S };

export const algebraic = Language.encoding<Terms>('object algebra', {
  constructors: {
    Num: (value) => (algebra) => algebra.Num(value),
    Do: (first, result) => (algebra) => algebra.Do(first(algebra), result(algebra)),
    Skip: () => (algebra) => algebra.Skip(),
    Print: (printed) => (algebra) => algebra.Print(printed(algebra)),
  },
  fold: (term, on) => term(on),
});

// The encoding has a shape for each type.
export const same = isomorphism('tagged ≅ object algebra', { left: tagged.Stmt, right: algebraic.Stmt });
