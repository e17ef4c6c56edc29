// Encodings that only go wrong for some fields or handlers, async ones, and families of types.
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { adt, adts, equal, isomorphism, law, t } from 'adtlaws';

const Maybe = adt('Maybe', { Nothing: [], Just: [t.any()] });
const Outcome = adt('Outcome', { Done: [t.any()], Failed: [t.string()] });
const List = adt('List', { Nil: [], Cons: [t.int(), t.self] });
const cases = 99;

const boxed = {
  constructors: { Nothing: () => [], Just: (x) => [x] },
  match: (m, on) => (m.length > 0 ? on.Just(m[0]) : on.Nothing()),
};
const outcomes = { Done: (value) => ({ ok: true, value }), Failed: (why) => ({ ok: false, why }) };
const catching = {
  constructors: outcomes,
  match(outcome, on) {
    try {
      return outcome.ok ? on.Done(outcome.value) : on.Failed(outcome.why);
    } catch (error) {
      return error;
    }
  },
  cases,
};
const callingBoth = {
  constructors: outcomes,
  match: ({ ok, value, why }, on) => [on.Failed(why), on.Done(value)][Number(ok)],
  cases,
};

const NIL = { isNil: true };
const links = { Nil: () => NIL, Cons: (head, tail) => ({ head, tail }) };
const fold = (xs, on) => (xs === NIL ? on.Nil() : on.Cons(xs.head, fold(xs.tail, on)));

const results = new WeakMap();
function foldOncePerHandlers(xs, on) {
  const known = results.get(on) ?? new Map();
  results.set(on, known);
  if (!known.has(xs)) known.set(xs, xs === NIL ? on.Nil() : on.Cons(xs.head, foldOncePerHandlers(xs.tail, on)));
  return known.get(xs);
}

function foldOnce(xs, on) {
  if (xs === NIL) return on.Nil();
  xs.result ??= on.Cons(xs.head, foldOnce(xs.tail, on));
  return xs.result;
}

let current;
function foldThroughGlobal(xs, on) {
  const go = (rest) => {
    if (rest === NIL) return current.Nil();
    const folded = go(rest.tail);
    return current.Cons(rest.head, folded);
  };
  current = on;
  return go(xs);
}

class Failure {
  constructor(why) {
    this.why = why;
  }
}

const promised = { Nil: async () => undefined, Cons: async (head, tail) => ({ head, tail }) };
const laterFold = async (xs, on) => {
  const cell = await xs;
  return cell ? on.Cons(cell.head, await laterFold(cell.tail, on)) : on.Nil();
};
const later = List.encoding('promises, with an async match and fold', {
  constructors: promised,
  match: (xs, on) => xs.then((cell) => (cell ? on.Cons(cell.head, cell.tail) : on.Nil())),
  fold: laterFold,
  equals: async (a, b) => {
    const text = { Nil: () => '', Cons: (head, rest) => `${head},${rest}` };
    return (await laterFold(a, text)) === (await laterFold(b, text));
  },
  stackSafe: 1000,
  cases,
});
const linked = List.encoding('a fold that caches for each set of handlers', {
  constructors: links,
  fold: foldOncePerHandlers,
  cases,
});

let clock = 0;
const Log = adt('Log', { Nil: [], Cons: [t.int().map((n) => ({ n, id: randomUUID() })), t.self] });
const Timed = adt('Timed', { Nil: [], Cons: [t.int().map((n) => ({ n, at: clock++ >> 3 })), t.self] });

const Stream = adt('Stream', { Nil: [], Cons: [t.int(), t.fn(t.self, { arity: 0 })] });
const once = (compute) => {
  let kept;
  return () => {
    kept ??= [compute()];
    return kept[0];
  };
};
const foldStream = (xs, on) => (xs === NIL ? on.Nil() : on.Cons(xs.head, () => foldStream(xs.tail(), on)));

const Language = adts((ref) => ({
  Expr: { Num: [t.int()], Block: { body: t.array(ref.Stmt), value: t.self } },
  Stmt: { Skip: [], Print: [ref('Expr')] },
}));
const nodes = {
  Num: (n) => n,
  Block: ({ body, value }) => ({ body, value }),
  Skip: () => null,
  Print: (printed) => ({ printed }),
};
const folds = (arrange) => ({
  Expr: (e, on) =>
    typeof e === 'number'
      ? on.Num(e)
      : on.Block({
          body: arrange(e.body.map((s) => folds(arrange).Stmt(s, on))),
          value: folds(arrange).Expr(e.value, on),
        }),
  Stmt: (s, on) => (s ? on.Print(folds(arrange).Expr(s.printed, on)) : on.Skip()),
});
const matches = {
  Expr: (e, on) => (typeof e === 'number' ? on.Num(e) : on.Block(e)),
  Stmt: (s, on) => (s ? on.Print(s.printed) : on.Skip()),
};
const syntax = Language.encoding('two types', {
  constructors: nodes,
  match: matches,
  fold: folds((body) => body),
  cases,
});
const algebra = Language.encoding('an object algebra', {
  constructors: {
    Num: (n) => (on) => on.Num(n),
    Block:
      ({ body, value }) =>
      (on) =>
        on.Block({ body: body.map((s) => s(on)), value: value(on) }),
    Skip: () => (on) => on.Skip(),
    Print: (e) => (on) => on.Print(e(on)),
  },
  fold: (term, on) => term(on),
  cases,
});

const Parity = adts((ref) => ({ Even: { Zero: [], AfterOdd: [ref.Odd] }, Odd: { AfterEven: [ref.Even] } }));
const counted = { Zero: () => 0, AfterOdd: (n) => n + 1, AfterEven: (n) => n + 1 };
const foldCount = (n, on) => (n === 0 ? on.Zero() : on[n % 2 ? 'AfterEven' : 'AfterOdd'](foldCount(n - 1, on)));

export const lawful = [
  Maybe.encoding('an equals that tells 0 from -0', { ...boxed, equals: isDeepStrictEqual }),
  Outcome.encoding('a match that says it catches', { ...catching, allow: ['caughtErrors'] }),
  Outcome.encoding('a match that says it is eager', { ...callingBoth, allow: ['strayCalls'] }),
  List.encoding('a fold that works everything out twice', {
    constructors: links,
    fold: (xs, on) => [fold(xs, on), fold(xs, on)][1],
    cases,
  }),
  Outcome.encoding('a promise, which cannot hold another', {
    constructors: { Done: async (value) => value, Failed: (why) => Promise.resolve(new Failure(why)) },
    match: (outcome, on) => outcome.then((got) => (got instanceof Failure ? on.Failed(got.why) : on.Done(got))),
    cases,
  }),
  linked,
  later,
  isomorphism('promises ≅ links', { left: later, right: linked, cases }),
  law('equal waits for an async match', { xs: later }, ({ xs }) => equal(xs.then(), xs, later), { cases }),
  Log.encoding('fields with fresh ids', { constructors: links, fold, cases }),
  Timed.encoding('fields with the time', { constructors: links, fold, cases }),
  Stream.encoding('a lazy tail that is kept', {
    constructors: { Nil: () => NIL, Cons: (head, tail) => ({ head, tail: once(tail) }) },
    match: (xs, on) => (xs === NIL ? on.Nil() : on.Cons(xs.head, xs.tail)),
    fold: foldStream,
    cases,
  }),
  syntax,
  algebra,
  isomorphism('between encodings of a family', { left: syntax.Stmt, right: algebra.Stmt, cases }),
  isomorphism('between a family and an encoding', { left: Language.Expr, right: algebra.Expr, cases }),
];

const NONE = Symbol('none');
/** Counts how many Justs are around a Nothing, but stops at one. */
const SOME_NONE = Symbol('some none');

export const broken = [
  Maybe.encoding('an unboxed Just', {
    constructors: { Nothing: () => NONE, Just: (x) => x },
    match: (m, on) => (m === NONE ? on.Nothing() : on.Just(m)),
    cases,
  }),
  Maybe.encoding('a Just that is only boxed once', {
    constructors: { Nothing: () => NONE, Just: (x) => (x === NONE ? SOME_NONE : x) },
    match: (m, on) => (m === NONE ? on.Nothing() : on.Just(m === SOME_NONE ? NONE : m)),
    cases: 300,
  }),
  Outcome.encoding('an Error for a failure', {
    constructors: { Done: (value) => value, Failed: (why) => new Error(why) },
    match: (outcome, on) => (outcome instanceof Error ? on.Failed(outcome.message) : on.Done(outcome)),
    cases,
  }),
  Outcome.encoding('a match that catches', catching),
  Outcome.encoding('a match that calls both handlers', callingBoth),
  List.encoding('a fold that caches on the node', { constructors: links, fold: foldOnce, cases }),
  List.encoding('a fold that keeps its handlers in a global', { constructors: links, fold: foldThroughGlobal, cases }),
  Maybe.encoding('an equals that tells 0 from itself', {
    ...boxed,
    equals: (a, b) => isDeepStrictEqual(a, b) && a[0] !== 0,
  }),
  List.encoding('an async match that drops the sign', {
    constructors: promised,
    match: (xs, on) => xs.then((cell) => (cell ? on.Cons(Math.abs(cell.head), cell.tail) : on.Nil())),
    cases,
  }),
  Log.encoding('a constructor that changes a field with an id', {
    constructors: { ...links, Cons: (head, tail) => ({ head: Object.assign(head, { n: Math.abs(head.n) }), tail }) },
    fold,
    cases,
  }),
  Stream.encoding('a lazy tail that is lost', {
    constructors: links,
    match: (xs, on) => (xs === NIL ? on.Nil() : on.Cons(xs.head, () => NIL)),
    cases,
  }),
  Language.encoding('a fold that reverses the other type', {
    constructors: nodes,
    match: matches,
    fold: folds((body) => body.toReversed()),
    cases,
  }),
  Parity.encoding('a fold that recurs through both types', {
    constructors: counted,
    fold: foldCount,
    stackSafe: 100_000,
    cases,
  }),
];
