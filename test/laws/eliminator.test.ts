import { noting, subjects } from './support.js';

const { holds, breaks, warns } = subjects(new URL('subjects/eliminator.laws.js', import.meta.url));

holds('an equals that tells 0 from -0');
holds('a match that says it catches');
holds('a match that says it is eager');
holds('a fold that works everything out twice');
holds('a fold that caches for each set of handlers');
holds('promises, with an async match and fold');
holds('a promise, which cannot hold another');
holds('promises ≅ links');
holds('equal waits for an async match');
holds('fields with fresh ids');
holds('fields with the time');
holds('a lazy tail that is kept');
holds('two types');
holds('an object algebra', [
  ...['fold/Num', 'fold/Block', 'fold/Skip', 'fold/Print'],
  ...['reflection/Expr', 'persistence/Expr', 'reflection/Stmt', 'persistence/Stmt'],
]);
holds('between encodings of a family');
holds('between a family and an encoding');

breaks('an unboxed Just', { 'match/Just': 'x = Nothing: on.Nothing() ≠ on.Just(Symbol("none"))' });
breaks('a Just that is only boxed once', { 'match/Just': /^x = Just\(Nothing\): / });
breaks('an Error for a failure', { 'match/Done': 'x = new Error(""): on.Failed("") ≠ on.Done(new Error(""))' });
breaks('an equals that tells 0 from itself', { equals: 'a = Just(0), b = Just(0): false ≠ true' });

warns('a match that catches', {
  'match/Done': /^x = 0, on = { Done: \(\) => { throw new Error\(\); } }: on.Done threw/,
  'match/Failed': /on.Failed threw/,
});
warns(
  'a match that calls both handlers',
  { 'match/Done': /^x = 0: .* also called on.Failed/, 'match/Failed': /also called on.Done/ },
  { example: { facts: { 'also called': 'on.Failed(undefined)' } } },
);

breaks(
  'a fold that caches on the node',
  { persistence: 'v = Cons(0, Nil): first.Cons(0, first.Nil()) ≠ second.Cons(0, second.Nil())' },
  noting('read with two sets of handlers'),
);
breaks('a fold that keeps its handlers in a global', {
  persistence: 'v = Cons(0, Nil): first.Cons(0, second.Nil()) ≠ second.Cons(0, second.Nil())',
});

breaks('an async match that drops the sign', { 'match/Cons': 'x = -1, xs = Nil: on.Cons(1, Nil) ≠ on.Cons(-1, Nil)' });
breaks(
  'a constructor that changes a field with an id',
  { 'fold/Cons': /^x = { n: -1, /, persistence: /^v = Cons\({ n: -1, / },
  noting('at [0].n: 1 against -1'),
);
breaks(
  'a lazy tail that is lost',
  { 'match/Cons': /^x = 0, xs = \(\) => Cons\(0, / },
  noting('at [1](): Nil against Cons'),
);

const TWO_STATEMENTS = /body: \[Skip, Print\(Num\(0\)\)\]/;
breaks('a fold that reverses the other type', {
  'fold/Block': TWO_STATEMENTS,
  'reflection/Expr': TWO_STATEMENTS,
  'match agrees with fold/Expr': TWO_STATEMENTS,
  'reflection/Stmt': TWO_STATEMENTS,
  'match agrees with fold/Stmt': TWO_STATEMENTS,
});
breaks('a fold that recurs through both types', { 'stack safety': /through = "AfterOdd": RangeError/ });
