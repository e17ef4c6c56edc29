import type { Callee } from '../../instrument/mutants/tracing.js';
import { isObject } from '../../value/inspect.js';
import { print } from '../../value/print.js';

/** One call that has ended. */
export interface Exchange {
  readonly call: string;
  readonly answer: string;
  /** Whether it is a call of the mutated function. */
  readonly isOwn: boolean;
}

interface Call {
  readonly callee: Callee;
  readonly isOwn: boolean;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
  /** The receiver and the arguments, printed before the call. Nothing, if it is not one to note. */
  readonly inputs: readonly string[] | undefined;
  /** What a generator has given so far. */
  readonly yielded: string[];
  result?: unknown;
  hasThrown?: boolean;
}

/** A function's source says nothing of what it has captured, and is long. */
const byName = (value: object): string | undefined =>
  typeof value === 'function' ? value.name || '() => …' : undefined;

/** Notes the calls of the mutated function, and those that come into the mutated files from outside, during one case. */
export class Tracer {
  readonly exchanges: Exchange[] = [];
  /** How many characters have been printed. */
  printed = 0;
  private depth = 0;
  /** How many calls of the mutated function have not yet ended. */
  private ownDepth = 0;
  /** Printing may call the user's getters and `toString`. */
  private isPrinting = false;

  constructor(
    private readonly owner: number | undefined,
    private readonly mostPrinted: number,
  ) {}

  enter(callee: Callee, receiver: unknown, args: readonly unknown[]): Call {
    // A callback is part of the call that made it. A closure that outlives that call answers for itself.
    const isOwn = callee.number === this.owner && !(callee.isInner && this.ownDepth > 0);
    if (isOwn) this.ownDepth++;
    const isWanted = (this.depth++ === 0 || isOwn) && this.printed < this.mostPrinted;
    const inputs = isWanted && !this.isPrinting ? [receiver, ...args].map((value) => this.print(value)) : undefined;
    return { callee, isOwn, receiver, args, inputs, yielded: [] };
  }

  returned(call: Call, value: unknown): unknown {
    call.result = value;
    return value;
  }

  yielded(call: Call, value: unknown): unknown {
    if (call.inputs && this.printed < this.mostPrinted) call.yielded.push(this.print(value));
    return value;
  }

  threw(call: Call, thrown: unknown): unknown {
    call.hasThrown = true;
    return this.returned(call, thrown);
  }

  leave(call: Call): void {
    const { callee, inputs, isOwn } = call;
    this.depth--;
    if (isOwn) this.ownDepth--;
    if (!inputs || this.printed >= this.mostPrinted) return;
    this.exchanges.push({ call: written(callee, inputs), answer: this.answerOf(call, inputs), isOwn });
  }

  private answerOf({ callee, receiver, args, yielded, result, hasThrown }: Call, inputs: readonly string[]): string {
    const changes = [receiver, ...args].flatMap((value, index) => {
      const now = isObject(value) ? this.print(value) : inputs[index];
      return now === inputs[index] ? [] : [`leaves ${index === 0 ? 'this' : `argument ${index}`} as ${now}`];
    });
    const ending = `${hasThrown ? 'throws ' : ''}${this.print(result)}`;
    const yields = callee.isGenerator ? [`yields ${yielded.join(', ') || 'nothing'}`] : [];
    const isSilent = result === undefined && !hasThrown && yields.length + changes.length > 0;
    return [...yields, ...(isSilent ? [] : [ending]), ...changes].join(', and ');
  }

  private print(value: unknown): string {
    this.isPrinting = true;
    try {
      const text = print(value, undefined, byName);
      this.printed += text.length;
      return text;
    } catch {
      return '…';
    } finally {
      this.isPrinting = false;
    }
  }
}

function written({ name, form }: Callee, [receiver, ...args]: readonly string[]): string {
  if (form === 'constructor') return `new ${name}(${args.join(', ')})`;
  const target = receiver === 'undefined' ? name : `${receiver}${name.startsWith('[') ? '' : '.'}${name}`;
  return form === 'getter' ? target : `${target}(${args.join(', ')})`;
}
