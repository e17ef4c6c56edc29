// Makes the original code signal where a mutant would have been reached, and where it would have changed something.
import type { AnyNode } from 'acorn';
import type { Editor, Range } from '../editor.js';
import { constantsIn } from './constants.js';
import type { Found } from './find.js';
import { type Infection, type Mutation, RUNTIME } from './mutation.js';

/** The numbers that the code signals for one mutant. */
export interface Signals {
  readonly reached: number;
  readonly infected: number;
  /** For a mutant in a constant: signalled where its own file may read that, and the names by which others may. */
  readonly constant?: { readonly read: number; readonly exportedAs: readonly string[] };
}

/** `nextSignal` gives consecutive numbers that no other file has. */
export function addSensors(editor: Editor, mutations: readonly Found[], nextSignal: () => number): Signals[] {
  const infected = watchInfections(editor, mutations, nextSignal);
  const hosts = new Map<Range, number>();
  const constants = constantsIn(editor.program).map(({ value, readers, exportedAs }) => {
    const read = nextSignal();
    for (const body of readers) editor.prepend(body, `;${RUNTIME}.signal(${read});`);
    return { value, read, exportedAs };
  });
  return mutations.map(({ switches: [{ how, host }], infection, functions }) => {
    let reached = hosts.get(host);
    if (reached === undefined) {
      reached = nextSignal();
      hosts.set(host, reached);
      const signal = `${RUNTIME}.signal(${reached})`;
      if (how === 'replace') editor.wrap(host, `(${signal},`, ')');
      else editor.insert(host.start, `${signal};`);
    }
    const isInValue = ({ value }: { value: Range }): boolean => value.start <= host.start && host.end <= value.end;
    const constant = functions.length === 0 ? constants.find(isInValue) : undefined;
    return { reached, infected: (infection && infected.get(infection)) ?? reached, constant };
  });
}

function watchInfections(editor: Editor, mutations: readonly Mutation[], next: () => number): Map<Infection, number> {
  const byNode = new Map<AnyNode, Infection[]>();
  for (const { infection } of mutations) {
    if (infection) byNode.set(infection.node, [...(byNode.get(infection.node) ?? []), infection]);
  }
  // A node that is watched may be an operand of another, which must get it only once its own watch is over.
  for (const infections of byNode.values()) {
    for (const operand of operandsOf(infections)) editor.wrap(operand, `${RUNTIME}.operand((`, '))');
  }
  const signals = new Map<Infection, number>();
  for (const [node, infections] of byNode) {
    for (const infection of infections) signals.set(infection, next());
    const watch = [signals.get(infections[0]), infections.length, operandsOf(infections).length];
    const bits = infections.map(({ when }, index) => `(${when})<<${index}`).join('|');
    editor.wrap(node, `${RUNTIME}.end(${RUNTIME}.watch(${watch}),(`, `),(value,a,b,isPlain,isQuiet)=>${bits})`);
  }
  return signals;
}

function operandsOf(infections: readonly Infection[]): readonly AnyNode[] {
  return infections.find(({ operands }) => operands.length > 0)?.operands ?? [];
}
