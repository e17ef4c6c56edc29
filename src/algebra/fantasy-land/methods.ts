// Finds a type's `fantasy-land/*` methods, and turns them into the plain functions that the classes take.
import type { Kind } from '../../shape/kind.js';
import { print } from '../../value/print.js';
import type { Applicative } from '../containers/effect.js';
import type { Step } from '../containers/loop.js';
import { samplesOf } from '../kinds/samples.js';
import type { Fn } from '../options.js';

const SAMPLES = 48;

function memberOf(owner: unknown, name: string): unknown {
  return Object(owner)[`fantasy-land/${name}`];
}

function has(owner: unknown, name: string): boolean {
  return typeof memberOf(owner, name) === 'function';
}

function call(owner: unknown, name: string, ...args: unknown[]): unknown {
  const member = memberOf(owner, name);
  if (typeof member !== 'function') throw new TypeError(`${print(owner)} has no fantasy-land/${name} method.`);
  return member.apply(owner, args);
}

/** What some values of a type, and its type representative, can do. */
export class Methods {
  private readonly samples: unknown[] = [];
  private readonly types: readonly unknown[];

  constructor(kind: Kind, type: unknown) {
    for (const sample of samplesOf(kind)) if (this.samples.push(sample) === SAMPLES) break;
    this.types = type === undefined ? this.samples.map((sample) => Object(sample).constructor) : [type];
  }

  /** A method as a function with its receiver first, if `some` or `every` value has it. */
  method(name: string, among: 'some' | 'every' = 'some'): Fn | undefined {
    const isThere = this.samples[among]((sample) => has(sample, name));
    return isThere ? (receiver, ...args) => call(receiver, name, ...args) : undefined;
  }

  /** A function of the type representative. */
  static(name: string): Fn | undefined {
    const type = this.types.find((one) => has(one, name));
    return type === undefined ? undefined : (...args) => call(type, name, ...args);
  }
}

/** In Fantasy Land the container of elements is the receiver, and that of functions the argument. */
export function asAp(ap: Fn): Fn {
  return (ff, fa) => ap(fa, ff);
}

/** `chainRec` marks each step's result with functions of its own. */
export function asLoop(chainRec: Fn, map: Fn): Fn {
  return (start, step) =>
    chainRec(
      (next: Fn, finish: Fn, state: unknown) =>
        map((step as Fn)(state), ({ done, value }: Step) => (done ? finish(value) : next(value))),
      start,
    );
}

/** `traverse` takes a type representative, and effects that have methods. */
export function asTraverse(traverse: Fn): Fn {
  return (fa, f, applicative) => {
    const type = representativeOf(applicative as Applicative);
    return (traverse(fa, type, (x: unknown) => new type((f as Fn)(x))) as Wrapped).effect;
  };
}

interface Wrapped {
  readonly effect: unknown;
}

function representativeOf({ of, map, ap }: Applicative): new (effect: unknown) => Wrapped {
  return class Effect {
    constructor(readonly effect: unknown) {}

    static 'fantasy-land/of'(value: unknown): Effect {
      return new Effect(of(value));
    }

    'fantasy-land/map'(f: Fn): Effect {
      return new Effect(map(this.effect, f));
    }

    'fantasy-land/ap'(ff: Effect): Effect {
      return new Effect(ap(ff.effect, this.effect));
    }
  };
}
