// One law in, one finding out. No I/O.
import type { Law } from '../law/law.js';
import type { Definition } from '../law/suite.js';
import { DEFAULTS, LIMITS } from '../limits.js';
import { userFrame } from '../location.js';
import { Mistake } from '../mistake.js';
import { type Finding, NO_PROGRESS } from '../outcome.js';
import { isRecipe, type Recipe, sameRecipe } from '../shape/recipe.js';
import { hashText } from '../value/hash.js';
import { describeThrown } from './explain.js';
import type { Budget } from './generate/stages/generator.js';
import { Inquiry } from './inquiry.js';
import { type Judgement, judge } from './judge.js';
import { judgeKnown } from './known.js';
import { type Manner, Rounds } from './rounds.js';
import type { Case } from './supervisor.js';

export interface SearchOptions extends Manner {
  readonly seed?: number;
  /** A suite's own `cases` and `timeout` win over these. */
  readonly cases?: number;
  readonly timeout?: number;
  /** Go on with random cases until this many milliseconds have passed. */
  readonly timeMs?: number;
  /** Count constructors and operations. */
  readonly verbose?: boolean;
  /** Recipes to try first, as `fittedRecipes` gave them. */
  readonly saved?: readonly Recipe[];
  readonly reckon?: Budget['reckon'];
}

export interface SearchResult {
  readonly finding: Finding;
  /** For a law that shares its cases: the rounds that are the same for every law of its group. */
  readonly shared?: readonly unknown[];
  /** Another law of the group, one of `bailsOn`, failed first. This one has no verdict, and is left out of the report. */
  readonly isUnchecked?: boolean;
}

const STRICT = 'It fails because of --strict.';
const UNCHECKED: Judgement = { ...NO_PROGRESS, status: 'gave-up', message: 'Another law failed first.' };

/** A law's name among all those of its file. */
export function lawTitle(definition: Definition, law: Law): string {
  return definition.title === law.name ? law.name : `${definition.title} › ${law.name}`;
}

/** The laws of a suite that are searched together with this one, which is among them. */
export function groupOf(definition: Definition, law: Law): Law[] {
  return law.shared ? definition.laws.filter(({ shared }) => shared === law.shared) : [law];
}

/** A case from a file or a replay token, in today's form, if it is one that this law's shapes could give. */
export function fitted({ variables, examples, upgrade }: Law, given: Case): Case | undefined {
  if ('example' in given) return examples?.[given.example] && given;
  try {
    if (!isRecipe(given.recipe, LIMITS.recipeDepth)) return undefined;
    const recipe = upgrade?.(given.recipe) ?? given.recipe;
    return sameRecipe(variables.fit(recipe), recipe) ? { recipe } : undefined;
  } catch {
    return undefined;
  }
}

/** Saved recipes in today's form, with `undefined` for each that no longer fits. */
export function fittedRecipes(law: Law, saved: readonly Recipe[]): (Recipe | undefined)[] {
  return saved
    .map((recipe) => fitted(law, { recipe }))
    .map((given) => (given && 'recipe' in given ? given.recipe : undefined));
}

/** Checks one law of a suite. It does not throw: what cannot be checked has the status `error`. */
export async function search(definition: Definition, law: Law, options: SearchOptions = {}): Promise<SearchResult> {
  const started = performance.now();
  const { seed = DEFAULTS.seed, timeMs, verbose, saved, reckon } = options;
  const cases = definition.cases ?? options.cases ?? DEFAULTS.cases;
  const rounds = new Rounds(definition.timeout ?? options.timeout ?? DEFAULTS.timeout, options);
  // The file is left out of the stream, so that a law meets the same cases from whatever folder it is run.
  const budgetFor = (one: Law): Budget => ({
    seed,
    stream: hashText(lawTitle(definition, one)),
    cases,
    timeMs,
    verbose,
    saved,
    reckon,
  });
  const inquiry = new Inquiry(rounds, budgetFor);
  const judgement = await decide(inquiry, definition, law).catch(
    (thrown): Judgement => ({ ...inquiry.progress, status: 'error', message: describeError(thrown) }),
  );
  const finding = { ...judgement, durationMs: performance.now() - started };
  return { finding, shared: inquiry.shared, isUnchecked: judgement === UNCHECKED };
}

async function decide(inquiry: Inquiry, definition: Definition, law: Law): Promise<Judgement> {
  const { replay, bail, bailsOn = [], strict } = inquiry.rounds.manner;
  const unexcused = bailsOn.filter((name) => !definition.knownFailures.has(name));
  if (law.shared && !replay) await inquiry.searchGroup(groupOf(definition, law), law.shared, unexcused);
  if ((inquiry.bailedOn ?? law.name) !== law.name) return UNCHECKED;
  const known = definition.knownFailures.get(law.name);
  const judgement = await (known ? judgeKnown(inquiry, law, known) : judge(inquiry, law, !bail));
  const isHeld = judgement.status === 'passed' || judgement.status === 'known';
  if (!strict || !isHeld || !judgement.warnings) return judgement;
  const message = judgement.status === 'known' ? `${STRICT} The known failure: ${judgement.message}` : STRICT;
  return { ...judgement, status: 'failed', message };
}

function describeError(thrown: unknown): string {
  if (thrown instanceof Mistake) return thrown.message;
  const frame = userFrame(thrown);
  return `A shape threw while giving its values. ${describeThrown(thrown)}${frame ? ` (line ${frame.line})` : ''}`;
}
