import { noting, subjects } from './support.js';

const { holds, breaks } = subjects(new URL('subjects/encoding.laws.js', import.meta.url));

holds('a linked list with every option', [
  'match/Nil',
  'match/Cons',
  'fold/Nil',
  'fold/Cons',
  'reflection',
  'match agrees with fold',
  'persistence',
  'equals',
  'stack safety',
]);
holds('a fold that passes its handler to reduceRight', ['fold/Nil', 'fold/Cons', 'reflection', 'persistence']);
holds('a match that calls a handler and drops its result', [
  'match/Nothing',
  'match/Just',
  'reflection',
  'persistence',
]);
holds('a match that hands over the tagged value itself');
holds('t.self in an array');
holds('t.self in an optional in a tuple in a Map');
holds('mutual recursion');
holds('private state');
holds('a field that only equals itself');

breaks('a match that swaps two fields', {
  'match/Rect': 'fields = { w: 0, h: 1 }: on.Rect({ w: 1, h: 0 }) ≠ on.Rect({ w: 0, h: 1 })',
  reflection: 'v = Rect({ w: 0, h: 1 }): Rect({ w: 0, h: 1 }) ≠ Rect({ w: 1, h: 0 })',
});
breaks('?? on a result', { 'match/Just': 'x = 0, on = { Just: () => null }: on.Nothing() ≠ null' });
breaks('a match that calls a result which is a function', {
  'match/Just': 'x = 0, on = { Just: () => () => 0 }: 0 ≠ () => 0',
});
breaks('undefined for Nothing', { 'match/Just': 'x = undefined: on.Nothing() ≠ on.Just(undefined)' });
breaks('|| on the result of a fold', { 'fold/Nothing': 'on = { Nothing: () => 0 }: null ≠ 0' });
breaks('a fold that reverses the children', {
  'fold/Node':
    'x = 0, xs = [Node(0, []), Node(1, [])]: ' +
    'on.Node(0, [on.Node(1, []), on.Node(0, [])]) ≠ on.Node(0, [on.Node(0, []), on.Node(1, [])])',
  reflection: /^v = Node\(0, \[Node\(0, \[\]\), Node\(1, \[\]\)\]\): /,
});

breaks(
  'a cons that changes its tail',
  { persistence: 'v = Cons(0, Nil): [0, Cons(0, Nil)] ≠ [0, Nil]' },
  noting('Cons changed the arguments it was given.'),
);
breaks(
  'a match that uses the value up',
  { persistence: 'v = Cons(0, Nil): Nil ≠ Cons(0, Nil)' },
  noting('Reading v with match changed it.'),
);
breaks(
  "a cons that writes into its tail's buffer",
  { persistence: 'v = Cons(1, Nil): Cons(0, Nil) ≠ Cons(1, Nil)' },
  noting('Building another Cons on the same parts changed v.'),
);
breaks('a match that sorts a field in place', { 'match/Bag': 'x = [0, -1]: on.Bag([-1, 0]) ≠ on.Bag([0, -1])' });

breaks('an equals that is too kind', { equals: 'a = Cons(0, Nil), b = Cons(1, Nil): true ≠ false' });
breaks('an equals that is too strict', { equals: 'a = Nil, b = Nil: false ≠ true' });
breaks('an equals that stops early', {
  equals: 'a = Cons(0, Cons(0, Cons(0, Cons(0, Nil)))), b = Cons(0, Cons(0, Cons(0, Cons(1, Nil)))): true ≠ false',
});
breaks('a recursive fold', {
  'stack safety': 'depth = 100000, through = "Cons": RangeError: Maximum call stack size exceeded',
});
