// Checks that an operation changes neither what it is given nor what it gave before.
import type { Law, Values } from '../law/law.js';
import { type Exhibit, Refutation } from '../law/refutation.js';
import { Mistake } from '../mistake.js';
import { DISCARD, unlessDiscarded } from '../shape/build.js';
import { firstListed } from '../shape/listing.js';
import type { Guide } from '../value/guide.js';
import { isObject, isThenable } from '../value/inspect.js';
import { Snapshot } from '../value/snapshot.js';
import { type Memory, rememberBy } from '../value/twin.js';
import { perform, type Task } from '../value/waiting.js';
import { type Given, isSmall, variablesOf } from './cases.js';
import { caseOf } from './kinds/traced.js';
import type { Fn } from './options.js';
import { demandSame, isStructural, type Subject, succeeds } from './reading.js';

/** The law that an operation leaves its `watched` arguments, those of the subject's type, as they were. */
export function persistence(
  subject: Subject,
  operation: string,
  given: Given,
  run: Fn,
  watched = Object.keys(given).filter((key) => given[key] === subject.shape),
): Law {
  const names = Object.keys(given);
  const { guide } = subject.shape.kind;
  const note = `${operation} changed its argument. It must give a new value instead.`;
  const call = (values: Values): unknown => regardless(() => run(...names.map((name) => values[name])));
  const same = (key: string, after: Values, before: Values): unknown =>
    demandSame(
      subject,
      [after[key], before[key]],
      [after.input, before.input],
      [`${key} after`, `${key} before`],
      note,
    );

  function* check(values: Values, again: () => Values): Task {
    const snapshots = isSmall(values) ? undefined : watched.map((key) => new Snapshot(values[key]));
    const result = call(values);
    // A snapshot is quicker than a twin, and shows all there is to plain data.
    if (snapshots?.every((one) => one.isPlainData && !one.hasChanged())) return;
    const twins = again();
    for (const key of watched) {
      try {
        yield same(key, values, twins);
      } catch (thrown) {
        if (yield succeeds(() => same(key, again(), again()))) throw thrown;
        // A value that no twin equals can only be compared with a snapshot of itself.
        const fresh = again();
        const memory = rememberBy(new Snapshot(fresh[key]), guide);
        call(fresh);
        if (memory.hasChanged()) throw new Refutation({ sides: change(key, fresh[key], memory, guide), note });
      }
    }
    if (isObject(result) && isStructural(subject) && isSmall(values)) keepsResult(result, values);
  }

  /** A result that lives in a buffer, the operation's own or its first argument's, is overwritten by the next call. */
  function keepsResult(result: unknown, values: Values): void {
    const memory = rememberBy(new Snapshot(result), guide);
    const others = unlessDiscarded(() => otherValues(given, values));
    if (!others) return;
    unlessDiscarded(() => [call({ ...others, [names[0]]: values[names[0]] }), call(others)]);
    if (!memory.hasChanged()) return;
    const note = `A later call to ${operation} changed what an earlier one gave.`;
    throw new Refutation({ sides: change('the result', result, memory, guide), note });
  }

  return {
    name: `${operation} persistence`,
    equation: `${operation}(${names.join(', ')}) leaves ${watched.join(' and ')} unchanged`,
    meaning: `${operation} must not change what it is given: no law can be relied on if it does.`,
    variables: variablesOf(subject, given),
    check: (values, again) => perform(check(values, again)),
  };
}

/** For each variable, a small value other than the simplest, which is often empty. */
function otherValues(given: Given, values: Values): Values {
  const others = Object.entries(given).map(([name, { kind }]) => {
    const { recipe } = firstListed(kind.listing, 3).at(-1) ?? kind.simplest;
    return [name, kind.build(recipe, caseOf(values).build)];
  });
  return Object.fromEntries(others);
}

/**
 * Makes a law also warn if `use` changes a value of the variable `key`, which it gets afresh from each call of its
 * argument. That is no failure, since an operation that only reads may keep notes in what it reads.
 */
export function readOnly(law: Law, operation: string, key: string, use: (fresh: () => unknown) => unknown): Law {
  const { guide } = law.variables.parts[law.variables.keys.indexOf(key)];
  return {
    ...law,
    check(values, again, witness) {
      const snapshots: Snapshot[] = [];
      const fresh = (): unknown => snapshots[snapshots.push(new Snapshot(again()[key])) - 1].value;
      if (isObject(values[key]) && isSmall(values)) regardless(() => use(fresh));
      for (const snapshot of snapshots) {
        const memory = rememberBy(snapshot, guide);
        if (!snapshot.hasChanged() || isCacheFilled(snapshot) || !memory.hasChanged()) continue;
        witness.warn({
          id: `${operation} changed`,
          message: `${operation} changed its argument, which it should only read.`,
          settle: `Work on a copy in ${operation}. If the change is meant, give the shape a withEquals that ignores it.`,
          evidence: { sides: change(key, snapshot.value, memory, guide) },
        });
      }
      return law.check(values, again, witness);
    },
  };
}

/** Whether it has only gained what it lacked, as when a hash is worked out on first use. */
function isCacheFilled(snapshot: Snapshot): boolean {
  const [now, before] = [Object(snapshot.value), Object(snapshot.was())];
  const changed = Array.isArray(now)
    ? []
    : Object.keys({ ...before, ...now }).filter((key) => before[key] !== now[key]);
  return changed.length > 0 && changed.every((key) => before[key] === undefined || before[key] === null);
}

function change(subject: string, now: unknown, memory: Memory<unknown>, guide?: Guide): [Exhibit, Exhibit] {
  return [
    { label: `${subject} after`, value: now, guide },
    { label: `${subject} before`, value: memory.was(), guide },
  ];
}

/** Runs an operation for its side effects. If it throws, the laws about its result report that. */
function regardless(run: () => unknown): unknown {
  try {
    const result = run();
    if (!isThenable(result)) return result;
    if (result instanceof Promise) result.catch(() => {});
  } catch (thrown) {
    if (thrown === DISCARD || thrown instanceof Mistake) throw thrown;
  }
  return undefined;
}
