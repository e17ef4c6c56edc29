// What one run of a chain has to say to the laws that watch it.
import { Mistake, sortOf } from '../../mistake.js';
import { type Build, DISCARD } from '../../shape/build.js';
import type { Rejection } from '../../shape/kinds/chain/plan.js';
import type { Soon } from '../../shape/kinds/chain/soon.js';
import { Writer } from '../../shape/writer.js';
import type { Guide } from '../../value/guide.js';
import { isThenable } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import { type Evidence, type Exhibit, Refutation } from '../refutation.js';
import type { Warning, Watcher } from '../witness.js';
import type { Picture } from './picture.js';
import { Script } from './script.js';

const AS_WRITTEN: Guide = { show: String };

/** Where the result of a check goes. */
export interface Court {
  checked(law: string): void;
  fail(law: string, thrown: unknown): void;
}

export class Verdicts implements Court {
  /** The calls made so far, in a run that is for a report. */
  readonly script: Script | undefined;
  /** A likely slip in the suite itself, which would explain any failure from here on. */
  hint: string | undefined;
  private readonly failed = new Set<string>();

  /** `host` is the law that carries a warning which belongs to no other. */
  constructor(
    private readonly watchers: ReadonlyMap<string, Watcher>,
    private readonly build: Build,
    private readonly host: string,
  ) {
    this.script = build.trace && new Script(build);
  }

  get hasFailed(): boolean {
    return this.failed.size > 0;
  }

  /** Whether no law is left that could learn anything from going on. */
  get isDecided(): boolean {
    return this.failed.size > 0 && [...this.watchers.keys()].every((law) => this.failed.has(law));
  }

  checked(law: string): void {
    this.watchers.get(law)?.checked();
  }

  fail(law: string, thrown: unknown, script = this.script?.sofar()): void {
    if (thrown === DISCARD || this.failed.has(law)) return;
    this.failed.add(law);
    this.watchers.get(law)?.fail(thrown, { script, note: this.hint });
  }

  /** A throw from a call that makes or changes the value leaves nothing for any law to check. */
  failAll(thrown: unknown): void {
    for (const law of this.watchers.keys()) this.fail(law, thrown);
  }

  warn(
    law: string | undefined,
    warning: Warning,
    script = warning.unlessCleared ? undefined : this.script?.sofar(),
  ): void {
    this.watchers
      .get(law ?? this.host)
      ?.warn(script ? { ...warning, evidence: { ...warning.evidence, script } } : warning);
  }

  clear(law: string | undefined, id: string): void {
    this.watchers.get(law ?? this.host)?.clear(id);
  }

  /** The two sides of a change. */
  change(subject: string, picture: Picture, now: unknown): Evidence {
    const { guide } = picture;
    return {
      sides: [this.exhibit(`${subject} after`, now, guide), this.exhibit(`${subject} before`, picture.was(), guide)],
    };
  }

  /** A value to show. A report writes it at once, since the run goes on and may change it. */
  exhibit(label: string, value: unknown, guide?: Guide): Exhibit {
    if (!this.script) return { label, value, guide };
    try {
      return { label, value: print(value, guide, new Writer(this.build).origin), guide: AS_WRITTEN };
    } catch {
      return { label, value, guide };
    }
  }
}

/** Runs one law's check, which holds unless it throws. */
export function tryLaw(law: string, court: Court, check: () => unknown): Soon<void> {
  try {
    const held = check();
    if (!isThenable(held)) return court.checked(law);
    return held.then(
      () => court.checked(law),
      (thrown) => court.fail(law, thrown),
    );
  } catch (thrown) {
    return court.fail(law, thrown);
  }
}

/** What a call rejected with, if it said. */
export function reasonFor({ error }: Rejection): Exhibit[] {
  return error === undefined ? [] : [{ label: 'rejected with', value: error }];
}

/** A court for checks whose failures are only warnings, or are all one law's. */
export function courtThat(fail: Court['fail']): Court {
  return { checked() {}, fail: (law, thrown) => thrown !== DISCARD && fail(law, thrown) };
}

/** What to show of something that was thrown, where it is only a warning. */
export function evidenceOf(thrown: unknown): Evidence {
  return thrown instanceof Refutation ? thrown.evidence : { facts: [{ label: 'which throws', value: thrown }] };
}

/** What is a warning for a type that is declared mutable is a failure for any other. */
export function refutationFrom({ message, settle, evidence }: Warning): Refutation {
  return new Refutation({ ...evidence, note: `${message} ${settle}` });
}

export function yesOrNo(asked: string, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  throw new Mistake(`${asked} gave ${sortOf(answer)}. It must give true or false.`);
}
