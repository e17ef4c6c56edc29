// Chains whose values are not read between calls.
import { expect, test } from 'vitest';
import { smartConstructor, t } from '../../src/index.js';
import { find } from '../search/support.js';

/** Reading a list settles it. The broken one drops what is pushed onto a list that is not settled. */
const list = (isBroken) =>
  smartConstructor('List', {
    args: [],
    make: () => ({ items: [], isSettled: true }),
    view: (one) => Object.assign(one, { isSettled: true }).items,
    model: () => [],
    operations: {
      push: {
        args: [t.int()],
        run: ({ items, isSettled }, x) => ({ items: isBroken && !isSettled ? items : [...items, x], isSettled: false }),
        model: (xs, x) => [...xs, x],
      },
      clear: { args: [], run: () => ({ items: [], isSettled: true }), model: () => [] },
    },
  });

test('a wrong value is found although a later call drops it', async () => {
  const push = ['push', [0]];
  const saved = [[[[], [push, push, ['clear', []]]], 'false']];
  const [broken, lawful] = await Promise.all(
    [true, false].map((isBroken) => find(list(isBroken), { saved, cases: 1 }, 'model/push')),
  );
  expect([broken.counterexample?.inputs.value, lawful.counterexample]).toEqual(['push(push(make(), 0), 0)', undefined]);
});
