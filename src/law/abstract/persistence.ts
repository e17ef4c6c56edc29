import { Mistake } from '../../mistake.js';
import { Printer, print } from '../../value/print.js';
import type { Law } from '../law.js';
import { watchForChange } from '../refutation.js';
import { type AbstractType, chainLaw } from './chain-law.js';

export function persistence(type: AbstractType): Law {
  const { operations, queries, values } = type;
  const wording = {
    name: 'persistence',
    equation: 'no call changes a value that already exists',
    meaning:
      'Operations must return new values and leave the old ones as they were. If they may not, set mutable: true.',
  };
  const watch = (value: unknown): ReturnType<typeof watchForChange> => watchForChange(() => pictureOf(type, value));
  return chainLaw(type, wording, { last: [...operations, ...queries] }, (calls, isReading) => {
    const unwatched = isReading ? 0 : Math.max(0, calls.steps.length - 2);
    let value = calls.result(unwatched);
    const history = [{ value, check: watch(value) }];
    for (const step of calls.steps.slice(unwatched)) {
      const { label, kind, isQuery } = step.call;
      const args = step.args();
      const checkArgs = watchForChange(() => print(args, kind.guide));
      const result = step.apply(value, args);
      history.at(-1)?.check('the receiver', `${label} changed the ${values.family} it was called on.`);
      checkArgs('the arguments', `${label} changed the arguments it was given.`);
      if (isQuery || result === undefined) continue;
      value = result;
      history.push({ value, check: watch(value) });
    }
    for (const { check } of history.slice(0, -1)) check('an earlier value', 'A later call changed an earlier value.');
    // Values that share storage only tread on each other when two are made from the same one.
    const last = calls.steps[calls.steps.length - 1];
    if (history.length < 3 || last.call.isQuery) return;
    last.call.run(history[history.length - 3].value, ...last.args());
    const note = `Making the last call, ${last.call.label}, on the value from one step earlier changed its successor.`;
    history[history.length - 2].check('the successor', note);
  });
}

function pictureOf({ values, view, unwrap }: AbstractType, value: unknown): string {
  const printer = new Printer();
  const read = view ?? unwrap;
  const picture = printer.write(read ? read(value) : value);
  // A function beside visible data is mostly a comparator or the like. With no data in sight, the state is in closures.
  const isHidden = printer.metSealedInstance || (printer.metHiddenState && !printer.metPrimitive);
  if (read || !isHidden) return picture;
  throw new Mistake(
    `Cannot tell whether a ${values.family} has changed: its state is not visible. Give it a view, or set mutable: true.`,
  );
}
