import { DISCARD } from '../shape/build.js';
import { perform, type Task } from '../value/waiting.js';
import type { Law, Values } from './law.js';
import { IGNORING, type SharedCheck, type Watcher, type Witness, watchedAlone } from './witness.js';

/** A law whose check is a task. */
export interface TaskLaw extends Omit<Law, 'check' | 'shared'> {
  run(values: Values, again: () => Values, witness: Witness): Task;
}

export function alone(law: TaskLaw): Law {
  return { ...law, check: (values, again, witness) => perform(law.run(values, again, witness)) };
}

/**
 * Laws with the same variables, as one search: each case is drawn once for them all. Each law gets values of its own, so
 * that what one does to them cannot change another's verdict.
 */
export function together(laws: readonly TaskLaw[]): Law[] {
  if (laws.length === 1) return laws.map(alone);
  function* runAll(values: Values, again: () => Values, watchers: ReadonlyMap<string, Watcher>): Task {
    for (const law of laws) {
      const watcher = watchers.get(law.name);
      try {
        yield* law.run(law === laws[0] ? values : again(), again, watcher ?? IGNORING);
        watcher?.checked();
      } catch (thrown) {
        if (thrown !== DISCARD) watcher?.fail(thrown);
      }
    }
  }
  const shared: SharedCheck = (values, again, watchers) => perform(runAll(values, again, watchers)) ?? undefined;
  return laws.map((law) => ({ ...law, shared, check: watchedAlone(law.name, shared) }));
}
