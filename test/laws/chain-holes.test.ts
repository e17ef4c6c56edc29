import { expect } from 'vitest';
import { noting, subjects } from './support.js';

const { holds, warns, breaks } = subjects(new URL('subjects/chain-holes.laws.js', import.meta.url));
const settling = (line: string) => ({ settle: expect.stringContaining(line) });
const TOTAL = 'handles every input';

warns(
  'an operation that rejects where its model answers',
  { 'model/append': /^value = append\(make\(\), 0\) \/\* rejected \*\/: append rejected a call for which its model/ },
  settling('add when: (value, ...args) => … to append'),
);
warns('a query that throws where its model answers', { 'model/last': /^value = last\(append\(make\(\), -1\)\)/ });
holds('a rejection that when rules out');
holds('a rejection that the model shares');

warns(
  'a rejected call that changes a mutable value',
  { [TOTAL]: /^value = push\(make\(\), 0\).*rejected a call, but changed/ },
  { ...settling("allow: ['changedReceiver']"), example: { left: '[0]', right: '[]' } },
);
breaks('a rejected mutate that changes its receiver', {
  persistence: 'value = push(make(), 0) /* rejected */: [0] ≠ []',
});
holds('a change by a rejected call that is allowed');

warns(
  'a query that changes a mutable value',
  { 'model/least': /The query least changed/ },
  { ...settling('move least to operations'), example: { left: '[-1, 0]', right: '[0, -1]' } },
);
breaks('a query that changes a value which mutate may change', {
  persistence: 'value = least(push(push(make(), 0), -1)): [-1, 0] ≠ [0, -1]',
});
holds('a sorting query declared as an operation');

warns('an operation on a mutable value that empties its argument', {
  [TOTAL]: /^value = drain\(make\(\), \[0\]\): drain changed the arg/,
});
warns('a make that sorts its argument', { [TOTAL]: /^value = make\(\[0, -1\]\): make changed the arguments/ });
warns('a make that keeps its argument', {
  'model/push': /^value = push\(make\(\[\]\), 0\): A later call changed the arguments that make/,
});
holds('changed arguments that are allowed');

warns('a clone of a mutable value that shares', {
  [TOTAL]: /^value = add\(clone\(make\(\)\), 0\).*changed an earlier value/,
});
breaks('a clone that shares', { persistence: /^value = add\(clone\(make\(\)\), 0\).*: \[0\] ≠ \[\]$/ });
warns('a clone that is its receiver', { 'model/clone': /clone always gave back its receiver/ });
holds('a clone that copies');
holds('sharing that is allowed');

warns('a mutable value that cannot take itself', {
  'model/removeAll': /^value = removeAll\(push\(push\(.*, itself\).*the very value/,
});
breaks('a mutate that cannot take its receiver', {
  'model/removeAll': 'value = removeAll(push(push(make(), 0), 0), itself): [0] ≠ []',
});
holds('a receiver that is never its own argument');

breaks(
  'an old version that answers wrongly',
  { persistence: /^value = has\(add\(make\(\), 0\), 0\).*: true ≠ false$/ },
  noting('An earlier value fails model/has'),
);
breaks(
  'an old version that breaks an invariant',
  { persistence: 'value = add(make(), 0): false' },
  noting('fails invariant/indexed'),
);
breaks(
  'two successors that share a buffer',
  { persistence: 'value = push(push(make(), 0), 1): [1] ≠ [0]' },
  noting('changed its successor'),
);

warns('an id that never matches', { persistence: /remove never once changed/ }, settling('args from the state'));
warns('an action that never matches', { persistence: /^[^\n]*dispatch with "remove" never once changed[^\n]*$/ });
warns('a call that can never be made', { persistence: /pick never once changed/ });
holds('an idle operation that is allowed');
holds('an operation that changes only what the view leaves out');

warns('a make that only gives failures', { [TOTAL]: /looks like a failed Result/ }, settling('outcome: true'));
holds('failures that are the values');

breaks(
  "a mutator's boolean taken for the next value",
  { [TOTAL]: /TypeError/ },
  noting('write mutate in place of run'),
);
breaks('a Result taken for the next value', { persistence: /TypeError/ }, noting('Add outcome: true'));
