import { noting, subjects } from './support.js';

const { holds, breaks } = subjects(new URL('subjects/smart-constructor.laws.js', import.meta.url));

holds('a stack with every option', [
  'invariant/holds no seven',
  'accepts',
  'unwrap',
  'model/make',
  'model/push',
  'model/pop',
  'model/concat',
  'model/top',
  'persistence',
]);
holds('rejecting with an error class', ['handles every input']);
holds('rejecting with any throw', ['invariant/is natural']);
holds('falsy values', ['accepts']);
holds('a mutable counter', ['model/increment']);
holds('a query that fills a cache', ['model/size', 'persistence']);
holds('values that differ only outside their view', ['unwrap']);
holds('compared through the view');
holds('private state with an unwrap');
holds('a query that rejects by throwing');
holds('an operation that doubles, with maxSteps');

breaks(
  'a make that lets too much in',
  { 'invariant/is natural': 'value = make(-1): false' },
  { counterexample: { facts: { 'which gives': '{ n: -1 }' } } },
);
breaks('an operation that breaks an invariant', {
  'invariant/is short': 'value = push(push(push(make(), 0), 0), 0): false',
});
breaks('damage done by a call that rejects', {
  'invariant/is natural': /^value = take\(take\(make\(\)\)\) \/\* rejected \*\/: false$/,
});
breaks('a make that lets too little in', { accepts: 'value = make(-1): false ≠ true' });
breaks('a bound that accepts does not share', { accepts: 'value = make(12345): true ≠ false' });
breaks('an unwrap that loses something', { unwrap: 'value = make(100): { n: 0 } ≠ { n: 100 }' });
breaks(
  'an unwrap that make rejects',
  { unwrap: 'value = make(0): undefined ≠ { n: 0 }' },
  noting('make rejected what unwrap gave it.'),
);

breaks('a make that sorts as text', { 'model/make': 'value = make([2, 10]): [10, 2] ≠ [2, 10]' });
breaks('a pop from the wrong end', { 'model/pop': 'value = pop(push(push(make(), 0), 1)): [1] ≠ [0]' });
breaks('a concat in the wrong order', {
  'model/concat': 'value = concat(push(make(), 0), push(make(), 1)): [1, 0] ≠ [0, 1]',
});
breaks(
  'a pop that rejects too soon',
  { 'model/pop': /^value = pop\(push\(make\(\), 0\)\).*: undefined ≠ \[\]$/ },
  noting('pop rejected a call that its model accepts.'),
);
breaks('a pop that throws sooner than its model', {
  'model/pop': /^value = pop\(push\(make\(\), 0\)\).*: new RangeError\("negative"\) ≠ \[\]$/,
});
breaks('a query that is wrong', { 'model/top': 'value = top(push(push(make(), 0), 1)): 0 ≠ 1' });
breaks('a bug that reading hides', { 'model/push': 'value = push(push(make(), 0), 0): [0] ≠ [0, 0]' });
breaks('a bug that only reading shows', {
  'model/size':
    /^value = size\(push\(make\(\)(, 0\)\), readAfterEveryCall = true| \/\* then size\(\) \*\/, 0\)\)): 0 ≠ 1$/,
});
breaks('a cache that one query fills and another trusts', { 'model/size': /^value = size\(push\(.*: 0 ≠ 1$/ });

breaks(
  'an operation that changes its argument',
  { persistence: 'value = pushAll(make(), [0]): [[]] ≠ [[0]]' },
  noting('pushAll changed the arguments it was given.'),
);
breaks('a query that changes its receiver', { persistence: 'value = isArray(push(make(), 0)): [] ≠ [0]' });
breaks('private state that changes', { persistence: 'value = increment(make()): 1 ≠ 0' });
breaks('private state with no view', { persistence: /^error: .*not visible. Give it a view, or set mutable: true/ });

breaks('a throw that is not declared', { 'handles every input': 'value = make(-1): RangeError: negative' });
breaks('a throw of another class', { 'handles every input': 'value = make(-1): RangeError: negative' });
