// Makes the original code signal where a mutant would have been reached, and where it would have changed something.
import type { AnyNode } from 'acorn';
import type { Editor, Range } from '../editor.js';
import { type Infection, type Mutation, RUNTIME } from './mutation.js';

/** The numbers that the code signals for one mutant. */
export interface Signals {
  readonly reached: number;
  readonly infected: number;
}

/** `nextSignal` gives consecutive numbers that no other file has. */
export function addSensors(editor: Editor, mutations: readonly Mutation[], nextSignal: () => number): Signals[] {
  const infected = watchInfections(editor, mutations, nextSignal);
  const hosts = new Map<Range, number>();
  return mutations.map(({ switches: [{ how, host }], infection }) => {
    let reached = hosts.get(host);
    if (reached === undefined) {
      reached = nextSignal();
      hosts.set(host, reached);
      const signal = `${RUNTIME}.signal(${reached})`;
      if (how === 'replace') editor.wrap(host, `(${signal},`, ')');
      else editor.insert(host.start, `${signal};`);
    }
    return { reached, infected: (infection && infected.get(infection)) ?? reached };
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
