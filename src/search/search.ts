// One law in, one finding out. No I/O.
import type { Law } from '../law/law.js';
import type { Lawbook } from '../law/suite.js';
import { DEFAULTS, LIMITS } from '../limits.js';
import { userFrame } from '../location.js';
import { Mistake } from '../mistake.js';
import type { Finding } from '../outcome.js';
import { Build } from '../shape/build.js';
import { isRecipe, type Recipe, sameRecipe } from '../shape/recipe.js';
import { hashText } from '../value/hash.js';
import { describeThrown } from './explain.js';
import { investigate } from './investigate.js';
import { MOST_SHRINKS } from './minimize.js';
import type { Case, Checkpoint, Phase, Supervisor } from './supervisor.js';
import { type Budget, Survey } from './survey.js';
import { Trials } from './trials.js';

export interface SearchOptions {
  readonly seed?: number;
  /** A suite's own `cases` and `timeout` win over these. */
  readonly cases?: number;
  readonly timeout?: number;
  /** Go on with random cases until this many milliseconds have passed. */
  readonly timeMs?: number;
  /** Count constructors and operations. */
  readonly verbose?: boolean;
  /** Recipes to try first. Each must pass `fitsLaw`. */
  readonly saved?: readonly Recipe[];
  /** Run only this case, which must pass `fitsLaw`. */
  readonly replay?: Case;
  readonly supervisor?: Supervisor;
  readonly resume?: Checkpoint;
  /** Stop shrinking after this many evaluations. */
  readonly mostShrinks?: number;
}

export interface SearchResult {
  readonly finding: Finding;
  /** The counterexample, in the form in which it is saved and replayed. */
  readonly found?: Case;
}

/** A law's name among all those of its file. */
export function lawTitle(book: Lawbook, law: Law): string {
  return book.title === law.name ? law.name : `${book.title} › ${law.name}`;
}

/** Whether a case from a file or a replay token is, as it stands, one that this law's shapes could give. */
export function fitsLaw({ variables, examples }: Law, given: Case): boolean {
  if ('example' in given) return examples?.[given.example] !== undefined;
  try {
    return isRecipe(given.recipe, LIMITS.recipeDepth) && sameRecipe(variables.fit(given.recipe), given.recipe);
  } catch {
    return false;
  }
}

/** Checks one law of a suite. It does not throw: what cannot be checked has the status `error`. */
export async function search(book: Lawbook, law: Law, options: SearchOptions = {}): Promise<SearchResult> {
  const started = performance.now();
  const { supervisor, replay, resume } = options;
  const timeout = book.timeout ?? options.timeout ?? DEFAULTS.timeout;
  const budget: Budget = {
    ...options,
    seed: options.seed ?? DEFAULTS.seed,
    // The file is left out, so that a law meets the same cases from whatever folder it is run.
    stream: hashText(lawTitle(book, law)),
    cases: book.cases ?? options.cases ?? DEFAULTS.cases,
  };
  const trials = (phase: Phase, limit: number, subject = law): Trials => new Trials(subject, phase, limit, supervisor);
  const survey = new Survey(trials('search', timeout), budget);
  const reason =
    book.knownFailures && Object.hasOwn(book.knownFailures, law.name) ? book.knownFailures[law.name] : undefined;
  const conclude = (result: Pick<Finding, 'status'> & Partial<Finding>, found?: Case): SearchResult => ({
    finding: { ...(resume?.progress ?? survey.coverage.progress), ...result, durationMs: performance.now() - started },
    found,
  });

  /** The note for a law that fails while its converse holds. */
  const converseNotes = async (): Promise<string[]> => {
    if (!law.converse || replay) return [];
    const other = new Survey(trials('converse', timeout, law.converse.law), { ...budget, saved: [], timeMs: 0 });
    const holds = await other.find().then(
      (failed) => !failed && !other.shortfall(),
      () => false,
    );
    return holds ? [law.converse.note] : [];
  };

  try {
    const failed = resume ? resumed(resume) : await survey.find(replay);
    if (!failed) {
      const shortfall = replay ? replayShortfall(survey) : survey.shortfall();
      if (shortfall) return conclude({ status: 'gave-up', message: shortfall });
      if (reason === undefined || replay) return conclude({ status: 'passed' });
      return conclude({
        status: 'failed',
        message: `This known failure now holds. Take it out of knownFailures. (${reason})`,
      });
    }
    if (!resume)
      supervisor?.found({ progress: survey.coverage.progress, found: failed.found, death: failed.failure?.death });
    const inquiry = { law, timeout, trials, isReplay: !!replay, mostShrinks: options.mostShrinks ?? MOST_SHRINKS };
    const { found, shrinks, counterexample } = await investigate(inquiry, failed.found, failed.failure);
    const notes = [...counterexample.notes, ...(counterexample.kind === 'mismatch' ? await converseNotes() : [])];
    const isKnown = reason !== undefined && !counterexample.nonDeterministic;
    const verdict = isKnown ? ({ status: 'known', message: reason } as const) : ({ status: 'failed' } as const);
    return conclude({ ...verdict, shrinks, counterexample: { ...counterexample, notes } }, found);
  } catch (thrown) {
    return conclude({ status: 'error', message: describeError(thrown) });
  }
}

function resumed({ found, death }: Checkpoint): { found: Case; failure?: Parameters<typeof investigate>[2] } {
  return { found, failure: death && { kind: death.kind, build: new Build(), death } };
}

function replayShortfall({ coverage }: Survey): string | undefined {
  return coverage.cases === 0 ? 'The replayed case is now discarded, so nothing was checked.' : undefined;
}

function describeError(thrown: unknown): string {
  if (thrown instanceof Mistake) return thrown.message;
  const frame = userFrame(thrown);
  return `A shape threw while giving its values. ${describeThrown(thrown)}${frame ? ` (line ${frame.line})` : ''}`;
}
