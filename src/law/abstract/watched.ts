// The calls of a chain with the value read before and after each, so that every model starts from the real view.
import { Mistake } from '../../mistake.js';
import { type Ready, textsOf } from '../../shape/kinds/chain/calls.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import { after, type Soon } from '../../shape/kinds/chain/soon.js';
import type { Chosen } from '../../shape/kinds/choice.js';
import { isObject } from '../../value/inspect.js';
import { Printer } from '../../value/print.js';
import { perform, type Task } from '../../value/waiting.js';
import { copyData } from './data.js';
import type { History, Version } from './history.js';
import { Idleness } from './idleness.js';
import { judgeAnswer, judgeRejection, judgeView, type Made, predict, viewsIn } from './models.js';
import { Picture } from './picture.js';
import { refuteRejection } from './rejections.js';
import { firstLaw, PERSISTENCE, type Specified } from './type.js';
import { judgeInvariants, judgeUnwrap } from './validity.js';
import { type Court, courtThat, evidenceOf, refutationFrom } from './verdicts.js';
import { type Prepared, THREW, type Walk } from './walk.js';
import {
  alwaysItself,
  changedArguments,
  changedReceiver,
  receiverAsArgument,
  rejectedAgainstModel,
} from './warnings.js';

export class Watched {
  /** The present value, as last read. */
  private picture = new Picture(undefined);
  /** Whether the present value is yet to be asked the queries that lie ahead. */
  private isNew = true;
  private asked: Chosen[] = [];
  /** For each query, the index of its next step. */
  private readonly ahead: number[];
  private readonly idleness: Idleness;
  private isVisibilityKnown = false;
  /** Set when a warning leaves the value unfit to go on with. */
  private isSpoiled = false;
  /** The last call, if it could be made on an earlier value too. */
  private fork: { parent: Version; step: Chosen; receiver: unknown } | undefined;

  constructor(
    private readonly walk: Walk,
    private readonly history: History,
    private parent: Version | undefined,
  ) {
    this.ahead = walk.type.queries.map(() => 0);
    this.idleness = new Idleness(walk.type, walk.verdicts);
  }

  /** Takes the steps from `first` on. Says whether the value is still fit to look back from. */
  *take(first: number, isSweeping: boolean): Task<boolean> {
    const { walk } = this;
    const { verdicts } = walk;
    yield this.look(verdicts);
    for (let index = first; index < walk.length && !verdicts.isDecided && !this.isSpoiled; index++) {
      if (this.isNew) yield perform(this.askAhead(index, isSweeping));
      const ready = (yield walk.prepare(index, true)) as Prepared;
      if (!ready) this.passOver(index);
      else if (ready.call.receiverAt !== undefined && walk.type.mutable) yield* this.stepOnItself(index, ready);
      else yield perform(this.step(index, ready, verdicts));
    }
    return !this.isSpoiled && !verdicts.hasFailed;
  }

  *branch(): Task {
    if (this.fork) yield* this.history.branch(this.fork.parent, this.fork.step, this.fork.receiver);
  }

  private passOver(index: number): void {
    const { calls } = this.walk;
    const call = calls.callOf(calls.steps[index]);
    if (typeof call.args === 'function' && call.role !== 'query' && call.receiverAt === undefined)
      this.idleness.note({ call, id: call.title });
  }

  private read(value: unknown): unknown {
    const { read } = this.walk.type;
    return read ? read(value) : value;
  }

  /** Reads a new value. With no view it is pictured after the invariants, which may fill its caches. */
  private look(court: Court, made?: Made): Soon<void> {
    const { type, value } = this.walk;
    this.isNew = true;
    if (!type.read) {
      return after(this.validate(court), () => {
        this.picture = new Picture(value, false);
      });
    }
    const judged = after(type.read(value), (seen) => {
      const picture = new Picture(seen);
      this.picture = picture;
      return made && after(predict(made, court), (predicted) => judgeView(made, picture.data, predicted, court));
    });
    return after(judged, () => this.validate(court));
  }

  private validate(court: Court): Soon<void> {
    const { type, value, verdicts, isWithinSteps } = this.walk;
    if (!isWithinSteps) return;
    const judged = judgeInvariants(type, value, court, verdicts);
    return type.unwrap
      ? after(judged, () => (this.isSpoiled ? undefined : perform(judgeUnwrap(type, value, verdicts))))
      : judged;
  }

  /** Asks each query that a later step will ask, so that every value on the way has to answer it. */
  private *askAhead(index: number, isSweeping: boolean): Task {
    const { type, calls, verdicts, value } = this.walk;
    const answers: { step: Chosen; ready: Ready<Specified>; args: unknown[]; answer: unknown }[] = [];
    verdicts.script?.read(type);
    for (let nth = 0; isSweeping && nth < type.queries.length; nth++) {
      const query = type.queries[nth];
      const step = this.nextStepOf(nth, index);
      const ready = step && ((yield calls.prepare(step, value, query)) as Prepared);
      if (!step || !ready) continue;
      const args = arePrimitive(ready) ? ready.args : (copyData(yield viewsIn(type, ready, type.view)) as unknown[]);
      try {
        answers.push({ step, ready, args, answer: copyData(yield query.run(value, ...ready.args)) });
      } catch (thrown) {
        answers.push({ step, ready, args, answer: new Thrown(thrown) });
      }
    }
    this.isNew = false;
    this.asked = [];
    let isSteady = true;
    if (type.read && (answers.length > 0 || type.invariants.length > 0)) {
      // Were a query or an invariant to change the value, the next call must not be blamed.
      const now = yield type.read(value);
      isSteady = !this.picture.differsFrom(now);
      if (!isSteady) this.picture = new Picture(now);
    }
    for (const { step, ready, args, answer } of answers) {
      verdicts.script?.aside(ready.call, textsOf(ready, calls.build));
      if (!isSteady || answer instanceof Rejection) continue;
      if (answer instanceof Thrown) verdicts.fail(firstLaw(ready.call) ?? '', answer.thrown);
      else yield judgeAnswer({ call: ready.call, before: this.picture.data, args }, answer, verdicts);
      this.asked.push(step);
    }
  }

  /** The next step of the nth query, unless it is the one about to be taken. */
  private nextStepOf(nth: number, index: number): Chosen | undefined {
    const { steps } = this.walk.calls;
    const { label } = this.walk.type.queries[nth];
    let next = Math.max(this.ahead[nth], index);
    while (next < steps.length && steps[next][0] !== label) next++;
    this.ahead[nth] = next;
    return next > index ? steps[next] : undefined;
  }

  /** Code that was declared mutable was never promised to take itself as an argument, so that only earns a warning. */
  private *stepOnItself(index: number, ready: Ready<Specified>): Task {
    const court = courtThat((_, thrown) => {
      if (!this.isSpoiled)
        this.walk.verdicts.warn(firstLaw(ready.call), receiverAsArgument(ready.call, evidenceOf(thrown)));
      this.isSpoiled = true;
    });
    try {
      yield* this.step(index, ready, court);
    } catch (thrown) {
      court.fail('', thrown);
      this.isSpoiled = true;
    }
  }

  private *step(index: number, ready: Ready<Specified>, court: Court): Task {
    const { walk, picture: before } = this;
    const { type, verdicts, value: receiver } = walk;
    const { call, kind } = ready;
    const guide = kind.recursive ? undefined : kind.guide;
    const given = arePrimitive(ready) ? undefined : new Picture(yield viewsIn(type, ready, type.read), true, guide);
    const made: Made = { call, before: before.data, args: given ? (given.data as unknown[]) : ready.args };
    const suspect = this.idleness.suspect(ready, receiver);
    const mark = verdicts.script?.length ?? 0;

    const result = yield walk.make(index, ready, court);

    const isEffective = call.role !== 'query' && !(result instanceof Rejection);
    if (result instanceof Rejection) yield* this.judgeRejected(made, result, court);
    else if (result !== THREW && call.role !== 'run') yield judgeAnswer(made, result, court);
    yield isEffective ? this.look(court, made) : this.validate(court);
    const next = walk.value;
    if (suspect && isEffective)
      this.idleness.judge(suspect, { receiver, next, answer: result, before, after: this.picture });
    // What came from the state may well change with it.
    if (given && typeof call.args !== 'function') yield* this.checkArguments(ready, given);
    verdicts.checked(PERSISTENCE);

    const mayChange = isEffective && (type.mutable || call.role === 'mutate');
    const isUnchanged =
      (!mayChange || next !== receiver) &&
      this.checkReceiver(call, receiver, before, yield this.read(receiver), isEffective);
    if (!isEffective) return;
    if (call.role === 'run' && type.usesMutate && !type.mutable) this.noteCopy(call, next !== receiver);
    const { parent } = this;
    const isForkable = parent && parent.value !== receiver && call.receiverAt === undefined;
    this.fork = isForkable ? { parent, step: walk.calls.steps[index], receiver } : undefined;
    if (next === receiver) return;
    this.parent =
      isUnchanged && Object(receiver) === receiver
        ? { value: receiver, successorBy: call, mark, picture: before, asked: this.asked }
        : undefined;
    if (this.parent) this.history.keepVersion(this.parent);
  }

  /** Beside `mutate`, a `run` is there to give another value. One that only sometimes does may be saving a copy. */
  private noteCopy(call: Specified, isCopy: boolean): void {
    const { verdicts } = this.walk;
    const id = `itself/${call.name}`;
    if (isCopy) verdicts.clear(firstLaw(call), id);
    else if (!call.allowed.has('sharing')) verdicts.warn(firstLaw(call), alwaysItself(call, id));
  }

  private *judgeRejected(made: Made, rejection: Rejection, court: Court): Task {
    const { type, verdicts } = this.walk;
    const evidence = made.call.when ? undefined : yield* judgeRejection(made, rejection, court);
    if (!evidence || (yield* refuteRejection(type, made.call, evidence, court))) return;
    verdicts.warn(firstLaw(made.call), rejectedAgainstModel(made.call, evidence));
  }

  private *checkArguments(ready: Ready<Specified>, given: Picture): Task {
    const { type, verdicts } = this.walk;
    const { call } = ready;
    const now = yield viewsIn(type, ready, type.read);
    if (!given.differsFrom(now)) return this.history.keepArguments(ready, given);
    if (call.allowed.has('changedArguments')) return;
    const warning = changedArguments(call, verdicts.change('the arguments', given, now));
    if (type.mutable) verdicts.warn(firstLaw(call), warning);
    else verdicts.fail(PERSISTENCE, refutationFrom(warning));
  }

  /** Says whether the receiver is as it was, and reports it if not, unless the call may change it. */
  private checkReceiver(
    call: Specified,
    receiver: unknown,
    before: Picture,
    now: unknown,
    isEffective: boolean,
  ): boolean {
    const { type, verdicts, value } = this.walk;
    if (!type.read && !type.mutable && !type.usesMutate && !this.isVisibilityKnown) this.demandVisible(receiver);
    if (!before.differsFrom(now)) return true;
    if (this.picture === before && value === receiver) this.picture = new Picture(now, type.read !== undefined);
    if ((isEffective && type.mutable) || call.allowed.has('changedReceiver')) return false;
    const evidence = verdicts.change('the receiver', before, now);
    if (type.mutable) verdicts.warn(firstLaw(call), changedReceiver(call, !isEffective, evidence));
    else verdicts.fail(PERSISTENCE, refutationFrom(changedReceiver(call, !isEffective, evidence)));
    return false;
  }

  private demandVisible(value: unknown): void {
    const { type, verdicts } = this.walk;
    const printer = new Printer();
    printer.write(value);
    this.isVisibilityKnown = true;
    // A function beside visible data is mostly a comparator or the like. With no data in sight, the state is in closures.
    if (!printer.metSealedInstance && (!printer.metHiddenState || printer.metPrimitive)) return;
    const message = `Cannot tell whether a ${type.name} has changed: its state is not visible. Give it a view, or set mutable: true.`;
    verdicts.fail(PERSISTENCE, new Mistake(message));
  }
}

/** Whether the arguments can go to a model as they are. A value of the type needs its view, even if it is a number. */
function arePrimitive({ kind, args }: Ready): boolean {
  return !kind.recursive && !args.some(isObject);
}

class Thrown {
  constructor(readonly thrown: unknown) {}
}
