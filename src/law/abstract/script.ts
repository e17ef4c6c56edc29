// A chain as statements, one call a line.
import type { Build } from '../../shape/build.js';
import { fateOf } from '../../shape/kinds/chain/calls.js';
import type { Call, Fields } from '../../shape/kinds/chain/plan.js';
import { ChainKind, describeArguments } from '../../shape/kinds/chain.js';
import type { Chosen } from '../../shape/kinds/choice.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import { Writer } from '../../shape/writer.js';
import { callText, forwarded, valueText } from './script-call.js';
import { foldRepeats } from './script-fold.js';
import type { AbstractType, Specified } from './type.js';

/** A chain of up to this many calls reads well as one expression. */
const SHORT = 3;
const VALUE = 'value';

/** Writes one statement, or several where an argument is a chain that needs statements of its own. */
type Entry = (page: Page) => string[];

/** The calls of a traced run, as they are made. */
export class Script {
  private readonly entries: Entry[] = [];
  private calls = 0;
  /** Whether it holds something that no one expression can say. */
  private isNeeded = false;
  private isAfterQuery = false;

  constructor(private readonly build: Build) {}

  get length(): number {
    return this.entries.length;
  }

  start(call: Specified, fields: Fields): void {
    this.calls++;
    this.entries.push((page) => [page.start(call, fields, VALUE)]);
  }

  step(call: Specified, step: Chosen): void {
    this.calls += 1 + stepsIn(call, step);
    this.isNeeded ||= this.isAfterQuery || call.receiverAt !== undefined;
    this.isAfterQuery = call.role === 'query';
    this.entries.push((page) => page.step(call, step, VALUE));
  }

  /** A call that is no step of the chain, on the value of that name. */
  aside(call: Specified, args: readonly string[], receiver = VALUE): void {
    this.isNeeded = true;
    this.entries.push(() => [`${callText(call, [receiver, ...args])};`]);
  }

  /** The value is read, which may fill a cache or mend it. */
  read({ view, invariants }: AbstractType): void {
    if (view) this.entries.push(() => [`${forwarded(view, [VALUE]) ?? `view(${VALUE})`};`]);
    else if (invariants.length > 0) this.entries.push(() => ['// The invariants are asked here.']);
  }

  /** Gives a name to the value as it was when the script had this `length`. */
  keep(length: number, name: string): void {
    this.isNeeded = true;
    const entry = this.entries[length - 1];
    this.entries[length - 1] = (page) => [...entry(page), `const ${name} = ${VALUE};`];
  }

  /** A script that goes on from here without adding to this one. */
  fork(): Script {
    const { calls, isNeeded } = this;
    return Object.assign(new Script(this.build), { entries: [...this.entries], calls, isNeeded });
  }

  /** The lines up to now, with the last marked, unless the chain is short enough to do without. */
  sofar(): (() => string[]) | undefined {
    if (this.calls <= SHORT && !this.isNeeded) return undefined;
    const entries = [...this.entries];
    return () => {
      const page = new Page(this.build);
      const lines = entries.flatMap((entry) => entry(page));
      const last = lines.pop() ?? '';
      return [...foldRepeats(lines), last.endsWith(REJECTED) ? `${last} ← here` : `${last} // ← here`];
    };
  }
}

/** The chain that makes an argument, if one does. */
function chainAt({ args }: Call, index: number): ChainKind | undefined {
  const kind = typeof args === 'function' ? undefined : args.parts[index].resolve();
  return kind instanceof ChainKind ? kind : undefined;
}

/** How many calls it takes to make the arguments of a step. */
function stepsIn(call: Call, [, fields]: Chosen): number {
  return partsOf(fields).reduce<number>(
    (count, field, index) => count + (chainAt(call, index) ? partsOf(partsOf(field)[1]).length + 1 : 0),
    0,
  );
}

const REJECTED = ' // rejected';

class Page {
  private readonly writer: Writer;
  private others = 0;

  constructor(private readonly build: Build) {
    this.writer = new Writer(build);
  }

  start(call: Call, fields: Fields, name: string): string {
    const args = typeof call.args === 'function' ? [] : call.args.describeParts(fields, this.writer);
    return `let ${name} = ${valueText(call, args)};`;
  }

  step(call: Call, step: Chosen, name: string): string[] {
    const lines: string[] = [];
    const args = describeArguments(call, step, this.writer, name).map((text, index) => {
      const kind = chainAt(call, index);
      const recipe = (step[1] as Fields)[index];
      return kind ? this.other(kind, recipe, lines) : text;
    });
    const text = callText(call, [name, ...args]);
    const fate = fateOf(this.build, step);
    if (fate?.outcome === 'rejected')
      return [...lines, `${fate.isThrown ? `try { ${text}; } catch {}` : `${text};`}${REJECTED}`];
    return [...lines, call.role === 'run' ? `${name} = ${valueText(call, [name, ...args])};` : `${text};`];
  }

  /** Adds the statements that make an argument, and gives what to write for it. */
  private other(kind: ChainKind, recipe: Recipe, lines: string[]): string {
    const calls = kind.callsOf(recipe, this.build);
    const made = calls.steps.filter((step) => fateOf(this.build, step)?.outcome !== 'skipped');
    if (made.length === 0) return valueText(calls.maker, calls.maker.args.describeParts(calls.start, this.writer));
    const name = this.others++ === 0 ? 'other' : `other${this.others}`;
    lines.push(this.start(calls.maker, calls.start, name));
    for (const step of made) lines.push(...this.step(calls.callOf(step), step, name));
    return name;
  }
}
