// What equalities and orders have in common: laws about a few values that the relation itself ties together.
import { assume } from '../../law/check.js';
import type { Law, Values } from '../../law/law.js';
import { type Exhibit, Refutation } from '../../law/refutation.js';
import { sortOf } from '../../mistake.js';
import type { Kind } from '../../shape/kind.js';
import type { Shape } from '../../shape/shape.js';
import { Writer } from '../../shape/writer.js';
import { variablesOf } from '../cases.js';
import type { Test } from '../kinds/candidates.js';
import { RelatedVariables, type Relation } from '../kinds/related.js';
import { caseOf } from '../kinds/traced.js';
import type { Fn } from '../options.js';

/** A call to one of the user's functions, with the names of its arguments: `ask('a', 'b')`. */
type Ask = <T>(operation: Answering<T>, ...names: Name[]) => T;
type Name = 'a' | 'b' | 'c';

/** One of the user's functions, which fails the law if it gives the wrong type. */
export interface Answering<T> {
  readonly name: string;
  call(values: readonly unknown[], names?: readonly string[]): T;
}

export function answering<T>(
  name: string,
  run: Fn,
  wanted: string,
  is: (answer: unknown) => answer is T,
): Answering<T> {
  return {
    name,
    call(values, names = []) {
      const answer = run(...values);
      if (is(answer)) return answer;
      const found = Number.isNaN(answer) ? 'NaN' : sortOf(answer);
      const facts = [{ label: `${name}(${names.join(', ')})`, value: answer }];
      throw new Refutation({ facts, note: `${name} must give ${wanted}, but gave ${found}.` });
    },
  };
}

export function predicate(name: string, run: Fn): Answering<boolean> {
  return answering(name, run, 'true or false', (answer) => typeof answer === 'boolean');
}

export function testOf(operation: Answering<boolean>): Test {
  return (a, b) => operation.call([a, b]);
}

interface Stated extends Pick<Law, 'name' | 'equation'>, Partial<Relation> {
  readonly meaning: string;
  readonly given: readonly Name[];
  /** Whether a case has any bearing. One that does not is discarded, and the law gives up if none does. */
  readonly when?: (ask: Ask) => boolean;
  readonly holds: (ask: Ask) => boolean;
}

const STARVED =
  'Its premise was hardly ever met, even by two values built in the same way. ' +
  'Does the function compare by identity, or do the values hold fresh ids?';

/** A law about related values. A failure shows each answer that led to it. */
export function relationLaw(shape: Shape<unknown>, stated: Stated): Law {
  const { name, equation, meaning, given, alike, premise, when, holds } = stated;
  return {
    name,
    equation,
    meaning,
    variables: alike ? new RelatedVariables(given, shape.kind, { alike, premise }) : variablesOf({}, { a: shape }),
    whenStarved: when && STARVED,
    check(values) {
      const asked: [operation: string, names: Name[], answer: unknown][] = [];
      const ask: Ask = (operation, ...names) => {
        const answer = operation.call(
          names.map((one) => values[one]),
          names,
        );
        asked.push([operation.name, names, answer]);
        return answer;
      };
      assume(!when || when(ask));
      if (holds(ask)) return true;
      const answers = asked.map(([call, names, value]) => ({ label: `${call}(${names.join(', ')})`, value }));
      throw new Refutation({ facts: [...(alike ? routes(shape.kind, given, values) : []), ...answers] });
    },
  };
}

/** Where values that were built differently print alike, the difference that matters is in how they were built. */
function routes(kind: Kind, names: readonly Name[], values: Values): Exhibit[] {
  const { recipe, build } = caseOf(values);
  const written = (style: Writer['style']): string[] => recipe.map((one) => new Writer(build, style).write(kind, one));
  const calls = written('dry');
  if (new Set(written('source')).size >= new Set(calls).size) return [];
  return names.map((name, index) => ({ label: `${name} came from`, value: calls[index], guide: { show: String } }));
}
