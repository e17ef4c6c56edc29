// A failure in, the text of its counterexample out.
import { unedited } from '../instrument/marks.js';
import { sideLabels } from '../law/equation.js';
import type { Law } from '../law/law.js';
import type { Exhibit } from '../law/refutation.js';
import { userFrame } from '../location.js';
import type { Counterexample } from '../outcome.js';
import type { Recipe } from '../shape/recipe.js';
import { Writer } from '../shape/writer.js';
import { differenceNote } from '../value/difference.js';
import { abridged } from '../value/literal.js';
import { print } from '../value/print.js';
import type { Failure } from './failure.js';
import type { Case } from './supervisor.js';

const LONGEST_MESSAGE = 4000;

/** When `isDry`, printing has hung or crashed before, so none of the user's code is run for it. */
export function explain(law: Law, found: Case, failure: Failure, isDry: boolean): Counterexample {
  const { kind, thrown, evidence, death, build } = failure;
  const writer = new Writer(build, isDry ? 'dry' : 'source');
  const base = {
    case: 'recipe' in found ? { recipe: found.recipe } : found,
    kind,
    inputs: describeCase(law, found, writer),
    notes: 'example' in found ? ['This is a pinned example.'] : [],
  };
  if (death) return { ...base, message: death.message, thrownAt: death.thrownAt, output: death.output };
  const text = ({ value, guide }: Exhibit): string => safely(() => print(value, guide, writer.origin));
  const { sides, at, facts, note, script } = (isDry ? undefined : evidence) ?? {};
  const notes = [...base.notes, ...(note ? [note] : [])];
  const shown = {
    ...base,
    script: script && scriptOf(script),
    facts: facts && Object.fromEntries(facts.map((fact) => [fact.label, text(fact)])),
    notes,
  };
  if (kind === 'threw') {
    const threw = { ...shown, message: describeThrown(thrown), thrownAt: userFrame(thrown) };
    // vitest and chai abridge the two sides in their message, often just where they differ.
    const { showDiff, actual, expected } = Object(thrown);
    if (isDry || !showDiff || !/…|\[ Array\(/.test(threw.message)) return threw;
    const labels = ['actual', 'expected'] as const;
    return { ...threw, left: text({ value: actual }), right: text({ value: expected }), labels };
  }
  if (!sides) return shown;
  const [left, right] = sides.map(text);
  const [leftLabel, rightLabel] = sideLabels(law.equation);
  const hint = at && differenceNote([left, right], at, (value, guide) => text({ value, guide }));
  const labels = [sides[0].label ?? leftLabel, sides[1].label ?? rightLabel] as const;
  return { ...shown, left, right, labels, notes: hint ? [...notes, hint] : notes };
}

/** The variables of a case as text, without those that have nothing to say. */
export function describeCase({ variables, examples }: Law, found: Case, writer: Writer): Record<string, string> {
  const texts = variables.parts.map((kind, index) => {
    if ('example' in found) {
      const value = examples?.[found.example]()[variables.keys[index]];
      return safely(() => print(value, writer.style === 'dry' ? undefined : kind.guide));
    }
    const recipe = (found.recipe as readonly Recipe[])[index];
    return safely(
      () => writer.write(kind, recipe),
      () => new Writer(writer.build, 'dry').write(kind, recipe),
    );
  });
  return Object.fromEntries(
    variables.keys.map((name, index) => [name, texts[index]]).filter(([, text]) => text !== ''),
  );
}

export function describeThrown(thrown: unknown): string {
  const text = safely(() =>
    thrown instanceof Error
      ? `${thrown.name}: ${thrown.message}${thrown.cause === undefined ? '' : `\nCaused by ${print(thrown.cause)}`}`
      : `Something that is not an Error was thrown: ${print(thrown)}`,
  );
  return abridged(unedited(text), LONGEST_MESSAGE);
}

/** The inputs say the same, so a script that cannot be printed is left out. */
function scriptOf(write: () => readonly string[]): readonly string[] | undefined {
  try {
    const lines = write();
    return lines.length > 0 ? lines : undefined;
  } catch {
    return undefined;
  }
}

/** Printing calls the user's eliminators and getters, which may be the very thing that is broken. */
function safely(...attempts: (() => string)[]): string {
  let reason = '';
  for (const attempt of attempts) {
    try {
      return attempt();
    } catch (thrown) {
      reason = thrown instanceof Error ? `: ${thrown.message}` : '';
    }
  }
  return `[cannot be printed${reason}]`;
}
