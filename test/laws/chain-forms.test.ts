import { noting, subjects } from './support.js';

const { holds, breaks } = subjects(new URL('subjects/chain-forms.laws.js', import.meta.url));

holds('methods that give answers', ['model/push', 'model/pop', 'returns/pop', 'persistence']);
breaks('a pop that throws', { 'model/pop': /^value = pop\(make\(\)\): TypeError/ });
breaks('a pop that gives the new top', { 'returns/pop': 'value = pop(push(make(), 0)): undefined ≠ 0' });

holds('an operation with a precondition', ['model/append', 'accepts/shift', 'persistence']);
breaks(
  'an operation that rejects within its precondition',
  { 'accepts/shift': 'value = shift(append(make(), 0)) /* rejected */: false' },
  noting('shift rejected a call that its when allows.'),
);
breaks('a precondition that never holds', {
  'accepts/clear': /^gave-up: .*The when of .*clear hardly ever held/,
  persistence: /^gave-up/,
});

holds('ids from the state');
holds('a record from the state');
breaks('a remove that keeps the count', { 'invariant/counted': 'value = remove(add(make()), "todo-0-0"): false' });
breaks('an edit that keeps two items at most', {
  'model/edit': 'value = edit(append(make(), 0), { at: 0, to: [0, 0, 0] }): [0, 0] ≠ [0, 0, 0]',
});

holds('answers within a tolerance', ['model/mean', 'ensures/middling', 'persistence']);
holds('a version that grows', ['ensures/save', 'persistence']);
breaks('a mean that is off', {
  'model/mean': 'value = mean(add(make(), 1)): 0.5 ≠ 1',
  'ensures/middling': 'value = middling(add(make(), 1)): false',
});
breaks(
  'a version that wraps round',
  { 'ensures/save': 'value = save(save(save(make()))): false' },
  { counterexample: { facts: { 'view before the last save': '2', 'view after the last save': '0' } } },
);

for (const name of ['neverthrow', 'ResultAsync', 'ok', 'success', 'Either', 'pairs']) {
  holds(`results of ${name}`, ['invariant/in range', 'accepts', 'error', 'persistence']);
}
holds('an Option');
holds('an error stated by its message', ['error']);
holds('null as a value');
breaks('the wrong error', { error: 'value = make(-1): "too large" ≠ "negative"' });
breaks('an error of the wrong class', { error: /^value = make\(-1\): new RangeError\("negative"\) ≠ .*TypeError/ });
breaks('an operation with the wrong error', {
  'error/shift': 'value = shift(make()) /* rejected */: "full" ≠ "empty"',
});

holds('two constructors', ['accepts/fromMs', 'accepts/parse', 'model/parse']);
breaks('a constructor that accepts nothing', {
  'accepts/parse': 'value = parse("0s"): false ≠ true',
  'model/parse': /^gave-up: .*\.parse rejected all/,
});

holds('an async store');
holds('an async value as a variable');
breaks('a stale cache', { 'model/get': /^value = get\(put\(make\(\).*, 0, 0\), 0\).*: undefined ≠ 0$/ });

holds('fresh ids and a clock');
breaks('a rename that takes a new id', {
  'model/rename': /^value = rename\(make\(""\), ""\): \{ id: "", .* ≠ \{ id: "[-\w]{36}"/,
});

holds('an operation that tosses a coin');
holds('private state with no view');
holds('a buffer');
holds('a model whose keys come in another order');
holds('an invariant that drains its value');
breaks('a buffer that loses an item when it is full', { 'model/push': /^value = (push\(){8}make\(\)(, 0\)){8}: / });
breaks('a query that forgets to sort first', { 'model/least': 'value = least(add(add(make(), 0), -1)): 0 ≠ -1' });

breaks('a known failure for some calls', { 'model/append': 'known: value = append(make(), 0): [] ≠ [0]' });
