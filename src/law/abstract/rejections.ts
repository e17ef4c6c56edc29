// A model that ever declines a call describes all the rejections, and the operation must then reject just where it does.

import { Sampler } from '../../search/generate/sampler.js';
import { Build } from '../../shape/build.js';
import type { Chosen } from '../../shape/kinds/choice.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { StepKind } from '../../shape/kinds/steps.js';
import { firstListed } from '../../shape/listing.js';
import type { Recipe } from '../../shape/recipe.js';
import { copy } from '../../value/transform.js';
import { type Task, wait } from '../../value/waiting.js';
import { type Evidence, Refutation } from '../refutation.js';
import { declines, viewsIn } from './models.js';
import type { AbstractType, Specified } from './type.js';
import type { Court } from './verdicts.js';

const SAMPLE = 100;
const known = new WeakMap<object, boolean>();

/** Fails the law of an operation that rejected against a model which describes rejections. Says whether it did. */
export function* refuteRejection(type: AbstractType, call: Specified, evidence: Evidence, court: Court): Task<boolean> {
  const { model, laws, name, role } = call;
  if (role === 'query' || !model || !laws.model) return false;
  if (!known.has(model)) known.set(model, yield* everDeclines(type, name));
  if (!known.get(model)) return false;
  court.fail(laws.model, new Refutation({ ...evidence, note: `${name} rejected a call that its model accepts.` }));
  return true;
}

/** Asks the model of an operation about a sample of calls, which is the same on every run. */
function* everDeclines(type: AbstractType, name: string): Task<boolean> {
  const { values, view, operations } = type;
  const [call] = operations.filter((one) => one.name === name);
  const kind = new TupleKind([values, new StepKind(`${type.name} step`, [call])]);
  const sampler = new Sampler(0);
  const listed = firstListed(kind.listing, SAMPLE);
  for (let nth = 0; nth < 2 * SAMPLE; nth++) {
    try {
      const [chain, step] = (listed[nth]?.recipe ?? sampler.drawCase(kind, nth % 30)) as [Recipe, Chosen];
      const calls = values.callsOf(chain, new Build());
      const value = yield calls.result();
      const ready = yield* wait(calls.prepare(step, value, call));
      if (!ready) continue;
      const inputs = copy([yield view?.(value), ...(yield* wait(viewsIn(type, ready, view)))]) as unknown[];
      if (declines(yield call.model?.(...inputs))) return true;
    } catch {
      // Any law that this breaks reports it.
    }
  }
  return false;
}
