// The calls of a chain with nothing read between them, since reading hides the bugs of a lazy or self-mending structure.
// The view is carried forward by the models, and compared with the real one at the end. A difference then says that some
// call went wrong but not which, so it is only a doubt, and shorter runs settle it.
import { DISCARD } from '../../shape/build.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import type { Task } from '../../shape/kinds/chain/task.js';
import { copy } from '../../value/transform.js';
import { areSurelyEqual } from '../../value/twin.js';
import { construct } from './constructors.js';
import type { Version } from './history.js';
import {
  declines,
  judgeAnswer,
  judgeRejection,
  judgeView,
  type Made,
  type Prediction,
  predict,
  viewsIn,
} from './models.js';
import { refuteRejection } from './rejections.js';
import { type Court, courtThat, Verdicts } from './verdicts.js';
import { THREW, Walk } from './walk.js';

interface Doubt {
  readonly law?: string;
  readonly thrown?: unknown;
  readonly script?: () => string[];
}

export class Unread {
  readonly doubts: Doubt[] = [];
  /** How many steps had been taken at the first doubt. */
  doubtedAt = 0;
  /** The view of a value made by the same calls, where the last call's model had nothing else to start from. */
  twin: Prediction | undefined;
  /** The value from which the present one was made. */
  parent: Version | undefined;
  private taken = 0;
  /** What the view is taken to be. */
  private assumed: Prediction | undefined;
  /** The latest call, if it is an operation whose effect is yet to be seen. */
  private latest: Made | undefined;
  private readonly court: Court;

  constructor(
    private readonly walk: Walk,
    private readonly insistsOnTwin = false,
  ) {
    const { verdicts } = walk;
    this.court = {
      ...courtThat((law, thrown) => this.doubt({ law, thrown, script: verdicts.script?.sofar() })),
      checked: (law) => verdicts.checked(law),
    };
  }

  private doubt(doubt: Doubt): void {
    if (this.doubts.push(doubt) === 1) this.doubtedAt = this.taken;
  }

  /** Takes the first `count` steps. `args` are those that the constructor was given. */
  *take(count: number, args: unknown): Task {
    const { model } = this.walk.calls.maker;
    try {
      if (model && count > 0) this.assumed = { view: yield model(...(copy(args) as unknown[])) };
    } catch {
      // That is for the constructor's own law to report.
    }
    while (this.taken < count) yield* this.step(this.taken++);
  }

  private *step(index: number): Task {
    const { walk, court } = this;
    const { type, value: receiver } = walk;
    const ready = yield* walk.prepare(index, false);
    if (!ready) return;
    const { call } = ready;
    const isLast = index === walk.length - 1;
    const isJudged = call.model ?? call.returns ?? call.error ?? ((isLast || call.role === 'query') && call.ensures);
    const before = isJudged ? yield* this.viewBefore(index) : undefined;
    // Values among the arguments are unread too, unless the call is free to change them.
    const isReadLate = ready.kind.recursive && !type.mutable && call.role !== 'mutate';
    let args = before && copy(yield* viewsIn(type, ready, isReadLate ? undefined : type.view));
    const mark = walk.verdicts.script?.length ?? 0;

    const result = yield* walk.make(index, ready, walk.verdicts);

    if (walk.value !== receiver && !type.mutable) this.parent = { value: receiver, successorBy: call, mark, asked: [] };
    if (before && isReadLate) args = copy(yield* viewsIn(type, ready, type.view));
    const made = before && { call, before: before.view, args: args as unknown[] };
    const isEffective = call.role !== 'query' && !(result instanceof Rejection);
    this.latest = isEffective ? made : undefined;
    if (made && result instanceof Rejection) {
      const evidence = call.when ? undefined : yield* judgeRejection(made, result, court);
      if (evidence) yield* refuteRejection(type, call, evidence, court);
    } else if (made && result !== THREW && call.role !== 'run') yield* judgeAnswer(made, result, court);
    if (isEffective) this.assumed = made && (yield* predict(made, court));
    else if (before) this.assumed = before;
    // No later model can start from a rejection.
    if (isEffective && this.assumed && declines(this.assumed.view)) yield* this.finish();
  }

  /** The view that a model starts from. The last call is never read before, or the bug might need just that. */
  private *viewBefore(index: number): Task<Prediction> {
    const { type, value, length } = this.walk;
    if (index === length - 1 && (this.insistsOnTwin || !this.assumed)) {
      this.twin = { view: yield* viewOfTwin(this.walk, index) };
      return this.twin;
    }
    if (!this.assumed) {
      this.walk.verdicts.script?.line('view(value);');
      this.assumed = { view: copy(yield type.view?.(value)) };
    }
    return this.assumed;
  }

  /** Reads the value, and holds it to what the models have said. */
  *finish(): Task {
    const { assumed, latest, walk } = this;
    const view = copy(yield walk.type.view?.(walk.value));
    if (latest) yield* judgeView(latest, view, assumed, this.court);
    else if (assumed && !areSurelyEqual(view, assumed.view, undefined)) this.doubt({});
    this.assumed = undefined;
    this.latest = undefined;
  }

  /** Finds the first call that is wrong by itself, if there is one, and fails its laws. */
  *settle(): Task {
    const { walk } = this;
    let wrong = this.doubtedAt;
    let clean = this.twin && wrong === walk.length ? wrong - 1 : 0;
    let found = yield* rerun(walk, wrong);
    while (found.doubts.length && wrong - clean > 1) {
      const middle = (clean + wrong) >> 1;
      const shorter = yield* rerun(walk, middle);
      if (shorter.doubts.length) [found, wrong] = [shorter, middle];
      else clean = middle;
    }
    if (!found.doubts.some(({ law }) => law)) return;
    // A model's view may be equal to the real one and yet list its keys in another order, so a real one must agree.
    const second = yield* rerun(walk, wrong, true);
    // A twin stands for the value only if twins made before and after it are alike. With fresh ids or clocks they are not.
    if (found.twin && !areSurelyEqual(found.twin.view, second.twin?.view, undefined)) return;
    for (const { law, thrown, script } of found.twin ? second.doubts : found.doubts) {
      if (law && second.doubts.some((other) => other.law === law)) walk.verdicts.fail(law, thrown, script);
    }
  }
}

/** Starts a chain afresh, with no law watching. */
function* restart({ type, calls }: Walk, length: number): Task<{ walk: Walk; args: unknown }> {
  const verdicts = new Verdicts(new Map(), calls.build, '');
  const { value, given } = yield* construct(type, calls, verdicts, false);
  if (value instanceof Rejection) throw DISCARD;
  return { walk: new Walk(type, calls, verdicts, value, length), args: given.data };
}

/** The view of a value made by the first `length` calls, with nothing read on the way. */
function* viewOfTwin(original: Walk, length: number): Task<unknown> {
  const { walk } = yield* restart(original, length);
  for (let index = 0; index < length; index++) {
    const ready = yield* walk.prepare(index, false);
    if (ready) yield* walk.make(index, ready, walk.verdicts);
  }
  return copy(yield walk.type.view?.(walk.value));
}

/** The doubts about the first `length` calls. */
function* rerun(original: Walk, length: number, insistsOnTwin = false): Task<Unread> {
  const { walk, args } = yield* restart(original, length);
  const unread = new Unread(walk, insistsOnTwin);
  yield* unread.take(length, args);
  yield* unread.finish();
  return unread;
}
