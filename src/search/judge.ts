// Decides a law's verdict: which rounds it takes, and what their results come to.
import type { Law } from '../law/law.js';
import type { Counterexample, Finding, LawWarning } from '../outcome.js';
import type { Lead } from './explore.js';
import { CaseGenerator } from './generate/stages/generator.js';
import { investigateDeath } from './hang.js';
import type { Explored, Inquiry } from './inquiry.js';
import { type Investigated, investigate } from './investigate.js';
import { NarrowedTrials } from './narrowing.js';
import { findOthers, isStillApart, type OtherLead } from './others.js';
import type { Checkpoint } from './supervisor.js';
import { warningFrom } from './warnings.js';

export type Judgement = Omit<Finding, 'durationMs'>;

/** `wantsOthers`: whether to search on after a failure. */
export async function judge(inquiry: Inquiry, law: Law, wantsOthers: boolean): Promise<Judgement> {
  const explored = await inquiry.explore(law);
  const { progress, lead, shortfall, sightings } = explored;
  if (lead) return refute(inquiry, law, { ...explored, lead }, wantsOthers);
  if (shortfall) return { ...progress, status: 'gave-up', message: shortfall };
  const { rounds } = inquiry;
  const warnings: LawWarning[] = [];
  for (const sighting of sightings) {
    const { warning, slip } = await rounds.run({}, () => warningFrom(rounds, law, sighting));
    // A failing case that was met only in shrinking the warning is a counterexample like any other.
    const { lead } = slip ? await inquiry.alone(law, [slip]) : explored;
    if (lead) return refute(inquiry, law, { ...explored, lead }, wantsOthers);
    warnings.push(warning);
  }
  return { ...progress, status: 'passed', warnings: warnings.length > 0 ? warnings : undefined };
}

/** The verdict on a law for which a failing case has been found. */
export async function refute(
  inquiry: Inquiry,
  law: Law,
  { progress, lead, pace, investigated }: Explored & { lead: Lead },
  wantsOthers: boolean,
): Promise<Judgement> {
  const { rounds } = inquiry;
  const { manner } = rounds;
  if (manner.isBrief) return { ...progress, status: 'failed', counterexample: lead.asFound };
  const failing = { progress, found: lead.found, death: lead.death };
  const { counterexample, shrinks, slip } = investigated ?? (await pursue(inquiry, { failing }, law, lead, pace));
  let settled: Judgement = { ...progress, status: 'failed', shrinks, counterexample };
  if (manner.replay || counterexample.nonDeterministic) return settled;

  if (law.converse && counterexample.kind === 'mismatch') {
    const notes = await rounds.run({ failing, settled }, () => converseNotes(inquiry, law));
    settled = { ...settled, counterexample: { ...counterexample, notes: [...counterexample.notes, ...notes] } };
  }
  if (!wantsOthers) return settled;

  // A search that went on past a hang or a crash would meet it again and again.
  const first = counterexample.case ?? lead.found;
  const leads = !lead.death
    ? await rounds.run({ failing, settled }, () => findOthers(rounds, law, inquiry.budgetFor(law), first, slip))
    : [slip && (await inquiry.alone(law, [slip])).lead].flatMap((one) => one ?? []);
  for (const other of leads) {
    const about = { failing: { progress, found: other.found, death: other.death }, settled };
    const further = (await pursue(inquiry, about, law, other, pace)).counterexample;
    const shown = [counterexample, ...(settled.others ?? [])];
    if (further.nonDeterministic || !isStillApart(other, further.case)) continue;
    if (shown.some((earlier) => readsAlike(earlier, further))) continue;
    settled = { ...settled, others: [...(settled.others ?? []), further] };
  }
  return settled;
}

function pursue(
  { rounds }: Inquiry,
  about: Omit<Checkpoint, 'done'>,
  law: Law,
  lead: Lead | OtherLead,
  pace: number,
): Promise<Investigated> {
  const { death } = lead;
  if (death) return investigateDeath(rounds, about, law, { lead, death, pace });
  const shrinking =
    'narrowing' in lead ? new NarrowedTrials(rounds, law, lead.narrowing) : rounds.trials(law, 'shrink');
  return rounds.run(about, () => investigate(rounds, law, lead, rounds.manner.replay ? undefined : shrinking));
}

function readsAlike(a: Counterexample, b: Counterexample): boolean {
  return JSON.stringify(a.inputs) === JSON.stringify(b.inputs);
}

/** The note for a law that fails while its converse holds. */
async function converseNotes(inquiry: Inquiry, law: Law): Promise<string[]> {
  if (!law.converse) return [];
  const trials = inquiry.rounds.trials(law.converse.law, 'converse');
  const generator = new CaseGenerator(trials, { ...inquiry.budgetFor(law), saved: [], timeMs: 0 });
  const holds = await generator
    .failures()
    .next()
    .then(
      ({ done }) => done && !generator.shortfall(),
      () => false,
    );
  return holds ? [law.converse.note] : [];
}
