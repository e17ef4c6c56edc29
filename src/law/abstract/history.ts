// What a chain has left behind it: older values and earlier arguments, which later calls must leave alone.
import { type Calls, type Ready, textsOf } from '../../shape/kinds/chain/calls.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import type { Chosen } from '../../shape/kinds/choice.js';
import { type Task, wait } from '../../value/waiting.js';
import { type Evidence, Refutation } from '../refutation.js';
import { judgeAnswer, viewsIn } from './models.js';
import { Picture } from './picture.js';
import type { Script } from './script.js';
import { type AbstractType, firstLaw, PERSISTENCE, type Specified } from './type.js';
import { judgeInvariants } from './validity.js';
import { courtThat, evidenceOf, type Verdicts } from './verdicts.js';
import { sharedArguments, sharedValue } from './warnings.js';

/** How many of the latest values and arguments are looked at again. Values that share storage are mostly close together. */
const KEPT = 6;
const EARLIER = 'earlier';

/** A value that a call left behind when it gave another. */
export interface Version {
  readonly value: unknown;
  readonly successorBy: Specified;
  /** The length of the script while it was the latest. */
  readonly mark: number;
  /** How it looked, if it was read. */
  readonly picture?: Picture;
  /** The queries that it answered rightly. */
  readonly asked: readonly Chosen[];
}

interface Given {
  readonly ready: Ready<Specified>;
  readonly picture: Picture;
}

export class History {
  private readonly versions: Version[] = [];
  /** Those of the constructor stay first. */
  private readonly given: Given[] = [];

  constructor(
    private readonly type: AbstractType,
    private readonly calls: Calls<Specified>,
    private readonly verdicts: Verdicts,
  ) {}

  keepVersion(version: Version): void {
    if (this.versions.push(version) > KEPT) this.versions.shift();
  }

  keepArguments(ready: Ready<Specified>, picture: Picture): void {
    if (!ready.call.allowed.has('sharing') && this.given.push({ ready, picture }) > KEPT) this.given.splice(1, 1);
  }

  /** Looks at everything again, now that the chain has ended. */
  *review(): Task {
    const { type, verdicts } = this;
    for (const { ready, picture } of this.given) {
      const now = ready.call.role === 'constructor' ? ready.args : yield* wait(viewsIn(type, ready, type.read));
      if (picture.differsFrom(now))
        verdicts.warn(
          firstLaw(ready.call),
          sharedArguments(ready.call, verdicts.change('the arguments', picture, now)),
        );
    }
    for (const version of this.versions) if (version.picture) yield* this.revisit(version, version.picture);
  }

  private *revisit(version: Version, picture: Picture): Task {
    const { type, calls, verdicts } = this;
    const { value } = version;
    const script = this.scriptWith(version);
    const now = type.read ? yield type.read(value) : value;
    if (picture.differsFrom(now)) {
      this.report(
        version,
        'A later call changed an earlier value.',
        verdicts.change('an earlier value', picture, now),
        script,
      );
      return;
    }
    const court = courtThat((law, thrown) =>
      this.report(
        version,
        `An earlier value fails ${law}, now that later ones have been made from it.`,
        evidenceOf(thrown),
        script,
      ),
    );
    yield judgeInvariants(type, value, court, verdicts);
    for (const step of version.asked) {
      const ready = yield* wait(calls.prepare(step, value));
      if (!ready) continue;
      const args = new Picture(yield* wait(viewsIn(type, ready, type.view))).data as unknown[];
      script?.aside(ready.call, textsOf(ready, calls.build), EARLIER);
      try {
        const answer = yield ready.call.run(value, ...ready.args);
        if (answer instanceof Rejection) throw answer.error;
        yield judgeAnswer({ call: ready.call, before: picture.data, args }, answer, court);
      } catch (thrown) {
        court.fail(firstLaw(ready.call) ?? '', thrown);
      }
    }
  }

  /**
   * Values that share storage may only tread on each other when two are made from the same one. So this makes the
   * chain's last call again, on the `parent` of its receiver.
   */
  *branch(parent: Version, step: Chosen, receiver: unknown): Task {
    const { type, calls, verdicts } = this;
    const ready = yield* wait(calls.prepare(step, parent.value));
    if (!ready) return;
    const picture = new Picture(type.read ? yield type.read(receiver) : receiver, false);
    const script = this.scriptWith(parent);
    script?.aside(ready.call, textsOf(ready, calls.build), EARLIER);
    const act = `Making the last call, ${ready.call.name}, on an earlier value`;
    try {
      yield ready.call.run(parent.value, ...ready.args);
    } catch (thrown) {
      courtThat(() => this.report(parent, `${act} threw.`, evidenceOf(thrown), script)).fail(PERSISTENCE, thrown);
      return;
    }
    const now = type.read ? yield type.read(receiver) : receiver;
    if (picture.differsFrom(now))
      this.report(parent, `${act} changed its successor.`, verdicts.change('the successor', picture, now), script);
  }

  private scriptWith({ mark }: Version): Script | undefined {
    const script = this.verdicts.script?.fork();
    script?.keep(mark, EARLIER);
    return script;
  }

  /** A type that is declared mutable may share storage by design. */
  private report({ successorBy: call }: Version, note: string, evidence: Evidence, script: Script | undefined): void {
    if (call.allowed.has('sharing')) return;
    if (this.type.mutable) this.verdicts.warn(firstLaw(call), sharedValue(call, note, evidence), script?.sofar());
    else this.verdicts.fail(PERSISTENCE, new Refutation({ ...evidence, note }), script?.sofar());
  }
}
