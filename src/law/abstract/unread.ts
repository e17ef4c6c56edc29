// The calls of a chain with nothing read between them, since reading hides the bugs of a lazy or self-mending structure.
// The view is carried forward by the models, and compared with the real one at the end. A difference then says that some
// call went wrong but not which, so it is only a doubt, and shorter runs settle it.
import { DISCARD } from '../../shape/build.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import { areSurelyEqual } from '../../value/twin.js';
import { perform, type Task } from '../../value/waiting.js';
import { construct } from './constructors.js';
import { copyData, isSameData } from './data.js';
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
import { type Prepared, THREW, Walk } from './walk.js';

/** Lawful code that tosses a coin passes for a bug once in four tries at most, so in this many hardly ever. */
const TWINS = 10;
/** A wrong value mostly stays wrong for some calls, so of a long chain's values only so many are read, evenly spread. */
const MOST_READ = 12;

interface Doubt {
  readonly law?: string;
  readonly thrown?: unknown;
  readonly script?: () => string[];
}

export class Unread {
  private readonly doubts: Doubt[] = [];
  /** How many steps had been taken at the first doubt. */
  private doubtedAt = 0;
  /** The view that the latest model started from. */
  private latestStart: Prediction | undefined;
  /** Whether that is the view of a twin: another value, made by the same calls. */
  private isOnTwin = false;
  private taken = 0;
  /** What the view is taken to be. */
  private assumed: Prediction | undefined;
  /** The latest call, if it is an operation whose effect is yet to be seen. */
  private latest: Made | undefined;
  /** The values on the way, if calls leave them as they are, each with what the models said of it. */
  private readonly passed: { value: unknown; assumed: Prediction; taken: number }[] = [];
  private readonly court: Court;

  constructor(private readonly walk: Walk) {
    const { verdicts } = walk;
    this.court = {
      ...courtThat((law, thrown) => this.doubt({ law, thrown, script: verdicts.script?.sofar() })),
      checked: (law) => verdicts.checked(law),
    };
  }

  private doubt(doubt: Doubt, taken = this.taken): void {
    if (this.doubts.push(doubt) === 1) this.doubtedAt = taken;
  }

  /** Takes the steps from `first` on. `args`, if given, are the constructor's, for its model to start from. */
  *take(first: number, args: unknown): Task {
    const { calls, length } = this.walk;
    const { model } = calls.maker;
    try {
      if (model && args && length > 0) this.assumed = { view: yield model(...(copyData(args) as unknown[])) };
    } catch {
      // That is for the constructor's own law to report.
    }
    this.taken = first;
    while (this.taken < length) yield perform(this.step(this.taken++));
  }

  private *step(index: number): Task {
    const { walk, court } = this;
    const { type } = walk;
    const ready = (yield walk.prepare(index, false)) as Prepared;
    if (!ready) return;
    const { call } = ready;
    const isLast = index === walk.length - 1;
    const isJudged = call.model ?? call.returns ?? call.error ?? ((isLast || call.role === 'query') && call.ensures);
    // What a call should leave alone is read after it, if at all: a query's receiver, and values among the arguments.
    const isAskedFirst = call.role === 'query' && !isLast;
    const areArgsReadLate = ready.kind.recursive && !type.mutable && call.role !== 'mutate';
    let before = isJudged ? (this.assumed ?? (isAskedFirst ? undefined : yield* this.viewBefore(index))) : undefined;
    let args = isJudged && copyData(yield viewsIn(type, ready, areArgsReadLate ? undefined : type.view));
    if (this.latest && this.assumed && !type.mutable && !type.usesMutate)
      this.passed.push({ value: walk.value, assumed: this.assumed, taken: index });

    const result = yield walk.make(index, ready, walk.verdicts);

    if (isJudged) before ??= yield* this.viewBefore(index);
    if (isJudged && areArgsReadLate) args = copyData(yield viewsIn(type, ready, type.view));
    this.latestStart = before;
    const made = before && { call, before: before.view, args: args as unknown[] };
    const isEffective = call.role !== 'query' && !(result instanceof Rejection);
    this.latest = isEffective ? made : undefined;
    if (made && result instanceof Rejection) {
      const evidence = call.when ? undefined : yield* judgeRejection(made, result, court);
      if (evidence) yield* refuteRejection(type, call, evidence, court);
    } else if (made && result !== THREW && call.role !== 'run') yield judgeAnswer(made, result, court);
    if (isEffective) this.assumed = made && ((yield predict(made, court)) as Prediction | undefined);
    else if (before) this.assumed = before;
    // No later model can start from a rejection.
    if (isEffective && this.assumed && declines(this.assumed.view)) yield* this.finish();
  }

  /** A view for a model to start from, where no model has given one. The last call must still meet an unread value. */
  private *viewBefore(index: number): Task<Prediction> {
    const { type, value, length, verdicts } = this.walk;
    this.isOnTwin = index === length - 1;
    if (!this.isOnTwin) verdicts.script?.read(type);
    const read = this.isOnTwin ? (yield* restart(this.walk, index, index)).walk.value : value;
    return { view: copyData(yield type.view?.(read)) };
  }

  /** Reads the value, and holds it to what the models have said. */
  *finish(): Task {
    const { assumed, latest, walk } = this;
    const view = copyData(yield walk.type.view?.(walk.value));
    if (latest) yield judgeView(latest, view, assumed, this.court);
    else if (assumed && !areSurelyEqual(view, assumed.view, undefined)) this.doubt({});
    this.assumed = undefined;
    this.latest = undefined;
  }

  /** A later call may have dropped what an earlier one got wrong. The latest values go first, as reading one may force the older. */
  *lookBack(): Task {
    const stride = Math.ceil(this.passed.length / MOST_READ);
    for (let at = this.passed.length - 1; at >= 0 && this.doubts.length === 0; at -= stride) {
      const { value, assumed, taken } = this.passed[at];
      const view = yield this.walk.type.view?.(value);
      if (!isSameData(view, assumed.view) && !areSurelyEqual(view, assumed.view, undefined)) this.doubt({}, taken);
    }
  }

  private startsAs(other: Unread): boolean {
    return areSurelyEqual(this.latestStart?.view, other.latestStart?.view, undefined);
  }

  /** A twin only stands for the value if all twins are alike. With fresh ids, a clock or a shuffle they are not. */
  private *repeats(): Task<boolean> {
    for (let nth = 0; nth < TWINS; nth++) {
      const again = yield* rerun(this.walk, this.walk.length, true);
      if (again.doubts.length === 0 || !this.startsAs(again)) return false;
    }
    return true;
  }

  /** Finds the first call that is wrong by itself, if there is one, and fails its laws. */
  *settle(): Task {
    const { walk } = this;
    if (this.doubts.length === 0) return;
    let wrong = this.doubtedAt;
    let clean = this.isOnTwin && wrong === walk.length ? wrong - 1 : 0;
    let found = yield* rerun(walk, wrong);
    while (found.doubts.length && wrong - clean > 1) {
      const middle = (clean + wrong) >> 1;
      const shorter = yield* rerun(walk, middle);
      if (shorter.doubts.length) [found, wrong] = [shorter, middle];
      else clean = middle;
    }
    if (!found.doubts.some(({ law }) => law)) return;
    // A model's view may equal the real one and yet list its keys in another order, so a real one has the last word.
    const second = yield* rerun(walk, wrong, true);
    const areAlike = found.startsAs(second);
    if (found.isOnTwin && !(areAlike && (yield* found.repeats()))) return;
    for (const { law, thrown, script } of (areAlike ? second : yield* rerun(walk, wrong)).doubts) {
      if (law && second.doubts.some((other) => other.law === law)) walk.verdicts.fail(law, thrown, script);
    }
  }
}

/** Starts the first `length` steps of a chain afresh, with no law watching, and takes `unjudged` of them. */
function* restart({ type, calls }: Walk, length: number, unjudged: number): Task<{ walk: Walk; args: unknown }> {
  const verdicts = new Verdicts(new Map(), calls.build, '');
  const { value, given } = yield* construct(type, calls, verdicts, false);
  if (value instanceof Rejection) throw DISCARD;
  const walk = new Walk(type, calls, verdicts, value, length);
  yield* walk.takeUnjudged(unjudged);
  return { walk, args: given.data };
}

/** The doubts about the first `length` steps, or about the last of them alone. */
function* rerun(original: Walk, length: number, isLastAlone = false): Task<Unread> {
  const first = isLastAlone ? length - 1 : 0;
  const { walk, args } = yield* restart(original, length, first);
  const unread = new Unread(walk);
  yield* unread.take(first, isLastAlone ? undefined : args);
  yield* unread.finish();
  return unread;
}
