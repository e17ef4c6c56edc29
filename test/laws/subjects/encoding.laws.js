import { adt, t } from 'adtlaws';

const Maybe = adt('Maybe', { Nothing: [], Just: [t.any()] });
const List = adt('List', { Nil: [], Cons: [t.int(), t.self] });
const Rose = adt('Rose', { Node: [t.int(), t.array(t.self)] });
const Figure = adt('Figure', { Dot: {}, Rect: { w: t.int(), h: t.int() } });
const Bag = adt('Bag', { Bag: [t.array(t.int())] });

// Enough to find each bug here, and too few for the search to go on to large values.
const cases = 99;

const boxed = { Nothing: () => [], Just: (x) => [x] };
const unbox = (m, on) => (m.length > 0 ? on.Just(m[0]) : on.Nothing());

const array = {
  constructors: { Nil: () => [], Cons: (head, tail) => [head, ...tail] },
  match: (xs, on) => (xs.length > 0 ? on.Cons(xs[0], xs.slice(1)) : on.Nil()),
};

const linked = {
  constructors: { Nil: () => null, Cons: (head, tail) => ({ head, tail }) },
  match: (xs, on) => (xs ? on.Cons(xs.head, xs.tail) : on.Nil()),
};
const heads = (xs) => {
  const found = [];
  for (let rest = xs; rest; rest = rest.tail) found.push(rest.head);
  return found;
};
const recursiveFold = (xs, on) => (xs ? on.Cons(xs.head, recursiveFold(xs.tail, on)) : on.Nil());

const figures = { Dot: () => ({ kind: 'Dot' }), Rect: (fields) => ({ kind: 'Rect', ...fields }) };

const rose = { Node: (value, children) => ({ value, children }) };
const roseFold = (arrange) =>
  function fold({ value, children }, on) {
    return on.Node(value, arrange(children.map((child) => fold(child, on))));
  };

const Scope = adt('Scope', { Let: { names: t.map(t.int(), t.tuple(t.boolean(), t.optional(t.self))) } });
const foldScope = (names, on) =>
  on.Let({ names: new Map([...names].map(([key, [flag, inner]]) => [key, [flag, inner && foldScope(inner, on)]])) });

const Statement = adt('Statement', { Skip: [], If: [t.lazy(() => Expression), t.self] });
const Expression = adt('Expression', { Literal: [t.int()], Block: [t.array(Statement)] });

class Sealed {
  #items;

  constructor(items) {
    this.#items = items;
  }

  read() {
    return this.#items;
  }
}

export const lawful = [
  List.encoding('a linked list with every option', {
    cases,
    ...linked,
    fold: (xs, on) => heads(xs).reduceRight((rest, head) => on.Cons(head, rest), on.Nil()),
    equals: (a, b) => String(heads(a)) === String(heads(b)),
    stackSafe: 100_000,
  }),
  List.encoding('a fold that passes its handler to reduceRight', {
    cases,
    constructors: array.constructors,
    fold: (xs, on) => xs.reduceRight((rest, head, index) => on.Cons(head, rest, index), on.Nil()),
  }),
  Maybe.encoding('a match that calls a handler and drops its result', {
    cases,
    constructors: boxed,
    match: (m, on) => m.reduce((_, x) => on.Just(x), on.Nothing()),
  }),
  Figure.encoding('a match that hands over the tagged value itself', {
    cases,
    constructors: figures,
    match: (figure, on) => (figure.kind === 'Dot' ? on.Dot() : on.Rect(figure)),
  }),
  Rose.encoding('t.self in an array', { cases, constructors: rose, fold: roseFold((children) => children) }),
  Scope.encoding('t.self in an optional in a tuple in a Map', {
    cases,
    constructors: { Let: ({ names }) => names },
    match: (names, on) => on.Let({ names }),
    fold: foldScope,
  }),
  Statement.encoding('mutual recursion', {
    cases,
    constructors: { Skip: () => [], If: (condition, body) => [condition, body] },
    match: (statement, on) => (statement.length > 0 ? on.If(...statement) : on.Skip()),
  }),
  List.encoding('private state', {
    cases,
    constructors: { Nil: () => new Sealed([]), Cons: (head, tail) => new Sealed([head, tail]) },
    match: (xs, on) => (xs.read().length > 0 ? on.Cons(...xs.read()) : on.Nil()),
  }),
  adt('Thunk', { Thunk: [t.int().map((n) => () => n)] }).encoding('a field that only equals itself', {
    cases,
    constructors: { Thunk: (force) => ({ force }) },
    match: ({ force }, on) => on.Thunk(force),
  }),
];

export const broken = [
  Figure.encoding('a match that swaps two fields', {
    cases,
    constructors: figures,
    match: ({ kind, w, h }, on) => on[kind]({ w: h, h: w }),
  }),
  Maybe.encoding('?? on a result', {
    cases,
    constructors: boxed,
    match: (m, on) => m.map((x) => on.Just(x))[0] ?? on.Nothing(),
  }),
  Maybe.encoding('a match that calls a result which is a function', {
    cases,
    constructors: boxed,
    match(m, on) {
      const result = unbox(m, on);
      return m.length > 0 && typeof result === 'function' ? result() : result;
    },
  }),
  Maybe.encoding('undefined for Nothing', {
    cases,
    constructors: { Nothing: () => undefined, Just: (x) => x },
    match: (m, on) => (m === undefined ? on.Nothing() : on.Just(m)),
  }),
  Maybe.encoding('|| on the result of a fold', {
    cases,
    constructors: boxed,
    fold: (m, on) => (m.length > 0 ? on.Just(m[0]) : on.Nothing() || null),
  }),
  Rose.encoding('a fold that reverses the children', {
    cases,
    constructors: rose,
    fold: roseFold((children) => children.toReversed()),
  }),
  List.encoding('a cons that changes its tail', {
    cases,
    ...array,
    constructors: { Nil: () => [], Cons: (head, tail) => tail.unshift(head) && tail },
  }),
  List.encoding('a match that uses the value up', {
    cases,
    ...array,
    match: (xs, on) => (xs.length > 0 ? on.Cons(xs.shift(), xs) : on.Nil()),
  }),
  List.encoding("a cons that writes into its tail's buffer", {
    cases,
    constructors: {
      Nil: () => ({ buffer: [], size: 0 }),
      Cons: (head, { buffer, size }) => ({ buffer: Object.assign(buffer, { [size]: head }), size: size + 1 }),
    },
    match: ({ buffer, size }, on) => (size > 0 ? on.Cons(buffer[size - 1], { buffer, size: size - 1 }) : on.Nil()),
  }),
  Bag.encoding('a match that sorts a field in place', {
    cases,
    constructors: { Bag: (items) => ({ items }) },
    match: ({ items }, on) => on.Bag(items.sort((a, b) => a - b)),
  }),
  List.encoding('an equals that is too kind', { cases, ...array, equals: (a, b) => a.length === b.length }),
  List.encoding('an equals that is too strict', { cases, ...array, equals: (a, b) => a === b }),
  List.encoding('an equals that stops early', {
    ...array,
    equals: (a, b) => a.length === b.length && String(a.slice(0, 3)) === String(b.slice(0, 3)),
  }),
  List.encoding('a recursive fold', { cases, ...linked, fold: recursiveFold, stackSafe: 100_000 }),
];
