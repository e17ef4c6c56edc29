// Looks for the smallest call on which a surviving mutant answers otherwise than the original.
import type { JobContext } from '../../run/child/main.js';
import { fitted } from '../../search/search.js';
import { shrink } from '../../search/shrink/shrink.js';
import type { Case } from '../../search/supervisor.js';
import type { Attempt, Compared, CompareJob } from '../jobs.js';
import type { Difference } from '../outcome.js';
import { Instance } from './instance.js';
import { isOrdinary } from './record.js';
import { ORIGINAL, runtime } from './runtime.js';
import { type Exchange, Tracer } from './tracer.js';
import { casesFor } from './try.js';

/** Printing is what takes the time, so the work is bounded by characters printed: in one run, and in all. */
const MOST_PRINTED = { run: 300_000, searching: 1_000_000, shrinking: 300_000 };
const MOST_SHRINKS = 600;
/** The smallest cases are compared first. After this many, they are taken from all sizes in turn. */
const SMALLEST = 50;

/** One case of some laws. */
interface Subject {
  readonly attempt: Attempt;
  readonly given: Case;
}

type Found = Difference & Pick<Exchange, 'isOwn'>;

export async function compare(job: CompareJob, context: JobContext): Promise<Compared> {
  const load = (mutant: number): Promise<Instance> => {
    runtime.tracer = new Tracer(undefined, 0);
    return Instance.load(context, job.settings, { variant: 'traced', mutant });
  };
  const [original, mutant] = [await load(ORIGINAL), await load(job.mutant)];
  const pair = new Pair(original, mutant, job.owner);
  const subjects = job.attempts.flatMap((attempt) =>
    casesFor(mutant, attempt)
      .filter(isOrdinary)
      .map((given) => ({ attempt, given })),
  );
  const tried: Subject[] = [];
  for (const subject of inOrderOfTrial(subjects)) {
    if (pair.printed > MOST_PRINTED.searching) break;
    tried.push(subject);
    const found = await pair.differOn(subject);
    if (!found) continue;
    // An answer with the time or a random number in it differs without any mutant.
    const control = new Pair(await load(ORIGINAL), await load(ORIGINAL), job.owner);
    for (const earlier of tried) if (await control.differOn(earlier)) return { cases: 0, isUnsteady: true };
    const { isOwn: _, ...difference } = await smallest(pair, subject, found);
    return { cases: tried.length, difference };
  }
  return { cases: tried.length };
}

function* inOrderOfTrial(subjects: readonly Subject[]): Generator<Subject> {
  const sized = subjects.map((subject) => ({ subject, size: JSON.stringify(subject.given).length }));
  const sorted = sized.sort((a, b) => a.size - b.size).map(({ subject }) => subject);
  yield* sorted.slice(0, SMALLEST);
  const rest = sorted.slice(SMALLEST);
  const stride = Math.ceil(rest.length / SMALLEST);
  for (let start = 0; start < stride; start++) {
    for (let index = start; index < rest.length; index += stride) yield rest[index];
  }
}

/** Shrinks the case for as long as some call in it still differs. */
async function smallest(pair: Pair, { attempt, given }: Subject, first: Found): Promise<Found> {
  const law = pair.original.find(attempt.laws.keys[0])?.law;
  if (!law || !('recipe' in given)) return first;
  const mostPrinted = pair.printed + MOST_PRINTED.shrinking;
  const candidates = shrink(law.variables, given.recipe);
  let best = first;
  let next = candidates.next();
  for (let tries = 0; !next.done && tries < MOST_SHRINKS && pair.printed < mostPrinted; tries++) {
    const simpler = fitted(law, { recipe: next.value });
    const found = simpler && (await pair.differOn({ attempt, given: simpler }));
    if (found && rank(found, best) <= 0) best = found;
    next = candidates.next(found !== undefined);
  }
  return best;
}

/** A call of the mutated function comes before any other, and then a short one before a long. */
function rank(a: Found, b: Found): number {
  return Number(b.isOwn) - Number(a.isOwn) || a.call.length - b.call.length;
}

/** Two instances that are given the same cases in the same order, so that whatever they remember is comparable. */
class Pair {
  printed = 0;

  constructor(
    readonly original: Instance,
    private readonly mutant: Instance,
    private readonly owner: number | undefined,
  ) {}

  async differOn(subject: Subject): Promise<Found | undefined> {
    const answers = new Map<string, string[]>();
    for (const { call, answer } of await this.trace(this.original, subject)) {
      answers.get(call)?.push(answer) ?? answers.set(call, [answer]);
    }
    let best: Found | undefined;
    for (const { call, answer, isOwn } of await this.trace(this.mutant, subject)) {
      // A call may depend on more than is printed, so the nth that reads alike is compared with the nth.
      const original = answers.get(call)?.shift() ?? answer;
      const found = { call, original, mutant: answer, isOwn };
      if (original !== answer && (!best || rank(found, best) < 0)) best = found;
    }
    return best;
  }

  private async trace(instance: Instance, { attempt, given }: Subject): Promise<Exchange[]> {
    const tracer = new Tracer(this.owner, MOST_PRINTED.run);
    runtime.tracer = tracer;
    const laws = { ...attempt.laws, keys: attempt.laws.keys.slice(0, 1) };
    const { overrunIn } = await instance.check(laws, { only: [given], steps: attempt.steps });
    this.printed += tracer.printed;
    return overrunIn ? [] : tracer.exchanges;
  }
}
