import { type Evidence, Refutation } from '../law/refutation.js';
import { Explained, type Warning } from '../law/witness.js';
import { framesOf, isInPackage, type Location } from '../location.js';
import type { Counterexample } from '../outcome.js';
import type { Build } from '../shape/build.js';
import { type Case, type Death, isExhausted } from './supervisor.js';

/** One way in which one case failed. */
export interface Failure {
  readonly kind: Counterexample['kind'];
  readonly build: Build;
  readonly thrown?: unknown;
  readonly evidence?: Evidence;
  readonly death?: Death;
}

/** A warning, thrown so that its case can be shrunk as a failure is. */
export class Warned extends Refutation {
  constructor(readonly warning: Warning) {
    super(warning.evidence ?? {});
    // Failures are told apart by name, and this must not be taken for one of the law's own.
    Object.defineProperty(this, 'name', { value: 'Warning' });
  }
}

export interface Failing {
  readonly found: Case;
  readonly failure: Failure;
}

export function failureFrom(thrown: unknown, build: Build): Failure {
  if (thrown instanceof Explained) {
    const { evidence: own, ...failure } = failureFrom(thrown.thrown, build);
    const { script = own?.script, note } = thrown.evidence;
    const notes = [own?.note, note].filter(Boolean).join(' ');
    return { ...failure, evidence: { ...thrown.evidence, ...own, script, note: notes || undefined } };
  }
  if (!(thrown instanceof Refutation)) return { kind: 'threw', build, thrown };
  return { kind: thrown.evidence.sides ? 'mismatch' : 'false', build, thrown, evidence: thrown.evidence };
}

function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes('call stack');
}

/** Whether a failure shows only that the case was too large for the machine, which lawful code may be. */
export function isExhaustion({ death, thrown }: Failure): boolean {
  if (death) return isExhausted(death);
  return mentionsExhaustion(thrown, 4);
}

/** The engine's error may be the cause of another, or quoted by one. */
function mentionsExhaustion(found: unknown, depth: number): boolean {
  if (typeof found === 'string')
    return /call stack size|Invalid (string|array) length|too (big|large)$/.test(found.slice(0, 500));
  if (typeof found !== 'object' || found === null || depth === 0) return false;
  if (Array.isArray(found) && found.length > 8) return false;
  const fields = Object.entries(Object.getOwnPropertyDescriptors(ArrayBuffer.isView(found) ? {} : found)).slice(0, 16);
  return fields.some(([, { value }]) => mentionsExhaustion(value, depth - 1));
}

/** Whether two failures look like the same bug, so that shrinking one does not end at another. */
export function isSameFailure(a: Failure, b: Failure): boolean {
  if (a.kind !== b.kind || a.death?.cause !== b.death?.cause) return false;
  if (!(a.thrown instanceof Error && b.thrown instanceof Error)) return typeof a.thrown === typeof b.thrown;
  if (isStackOverflow(a.thrown) || isStackOverflow(b.thrown))
    return isStackOverflow(a.thrown) === isStackOverflow(b.thrown);
  const [one, other] = [marksOf(a.thrown), marksOf(b.thrown)];
  // Errors from one line are told apart by their caller and wording together: a shared `assert` helper differs in both,
  // a recursive function only in the first, and a message that quotes the input only in the second.
  return one.place === other.place && (one.caller === other.caller || one.wording === other.wording);
}

interface Marks {
  readonly place: string;
  readonly caller: string;
  readonly wording: string;
}

const known = new WeakMap<Error, Marks>();

function marksOf(error: Error): Marks {
  const text = (frame: Location | undefined): string => (frame ? `${frame.file}:${frame.line}:${frame.column}` : '');
  let marks = known.get(error);
  if (!marks) {
    const frames = framesOf(error);
    const [own, caller] = frames.filter((frame) => !isInPackage(frame));
    const isRefutation = error instanceof Refutation;
    marks = {
      place: `${error.name} ${text(frames[0])} ${text(own)} ${isRefutation ? error.evidence.sides?.[0].label : ''}`,
      caller: text(caller),
      wording: isRefutation ? '' : String(error.message).replace(/"[^"]*"|'[^']*'|[[{].*[\]}]|[-\d.,]+/gs, ''),
    };
    known.set(error, marks);
  }
  return marks;
}
