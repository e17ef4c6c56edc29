// Explores one law by the right route: a replay, its group's shared search, or a search of its own.
import type { Law } from '../law/law.js';
import type { SharedCheck } from '../law/witness.js';
import { Mistake } from '../mistake.js';
import { NO_PROGRESS, type Progress } from '../outcome.js';
import { type Exploration, explore } from './explore.js';
import type { Budget } from './generate/stages/generator.js';
import { investigateDeath, trialsFor } from './hang.js';
import type { Investigated } from './investigate.js';
import type { Rounds } from './rounds.js';
import type { Case } from './supervisor.js';
import { allAtOnce, exploreTogether } from './together.js';

/** An exploration whose lead may have been investigated already, for a whole group of laws. */
export type Explored = Exploration & { readonly investigated?: Investigated };

const REPLAY_DISCARDED = 'The replayed case is now discarded, so nothing was checked.';

export class Inquiry {
  /** How far the latest search got. */
  progress: Progress = NO_PROGRESS;
  /** The rounds that are the same for every law of the group. */
  shared: unknown[] | undefined;
  /** The law whose failure ended the group's search and the run. */
  bailedOn: string | undefined;
  private fromGroup = new Map<string, Explored | Mistake>();

  constructor(
    readonly rounds: Rounds,
    readonly budgetFor: (law: Law) => Budget,
  ) {}

  /** Must come before any other round, as one law hands these rounds to the next. */
  async searchGroup(group: readonly Law[], shared: SharedCheck, bailsOn: readonly string[]): Promise<void> {
    const { rounds } = this;
    const budget = { ...this.budgetFor(group[0]), saved: [] };
    const joint = await rounds.run({}, () => exploreTogether(rounds, group, shared, budget, bailsOn));
    const { each, mistakes, fatal } = joint;
    this.bailedOn = joint.bailedOn;
    this.fromGroup = new Map(each);
    for (const [name, message] of mistakes) this.fromGroup.set(name, new Mistake(message));
    if (fatal) await this.shareDeath(group, shared, fatal);
    this.shared = rounds.done;
  }

  async explore(law: Law): Promise<Explored> {
    const explored = await this.route(law);
    this.progress = explored.progress;
    return explored;
  }

  /** Searches a law by itself, or runs `only` these cases. */
  alone(law: Law, only?: readonly Case[]): Promise<Exploration> {
    return this.rounds.run({}, () => explore(this.rounds, law, this.budgetFor(law), only));
  }

  private async route(law: Law): Promise<Explored> {
    const { replay, only } = this.rounds.manner;
    if (replay) {
      const explored = await this.alone(law, [replay]);
      return explored.progress.cases > 0 ? explored : { ...explored, shortfall: REPLAY_DISCARDED };
    }
    const joint = law.shared && this.fromGroup.get(law.name);
    if (!joint) return this.alone(law, only);
    // Saved cases stay out of the shared search, where those of one law would change what another meets.
    const saved = (this.budgetFor(law).saved ?? []).map((recipe) => ({ recipe }));
    const own = saved.length > 0 ? await this.alone(law, saved) : undefined;
    if (own?.lead) return own;
    if (joint instanceof Mistake) throw joint;
    const warned = own?.sightings.filter(({ id }) => !joint.sightings.some((other) => other.id === id)) ?? [];
    const cases = joint.progress.cases + (own?.progress.cases ?? 0);
    return { ...joint, progress: { ...joint.progress, cases }, sightings: [...joint.sightings, ...warned] };
  }

  /** Shrinks a hang or a crash once for the group, and gives it to each law that dies of it when run alone. */
  private async shareDeath(group: readonly Law[], shared: SharedCheck, fatal: Exploration): Promise<void> {
    const { rounds } = this;
    const { lead, progress, pace } = fatal;
    const death = lead?.death;
    if (!death) return;
    const waiting = group.filter(({ name }) => !this.fromGroup.has(name));
    if (rounds.manner.isBrief) return void waiting.map(({ name }) => this.fromGroup.set(name, fatal));
    const about = { failing: { progress, found: lead.found, death } };
    const joint = allAtOnce(group, shared);
    const investigated = await investigateDeath(rounds, about, joint, { lead, death, pace });
    const { case: found = lead.found, nonDeterministic } = investigated.counterexample;
    const guilty = await rounds.run(about, async () => {
      const names: string[] = [];
      for (const law of waiting) {
        const verdict = nonDeterministic ? undefined : await trialsFor(rounds, law, death, pace).run(found);
        if (verdict === undefined || (typeof verdict === 'object' && verdict.death)) names.push(law.name);
      }
      return names;
    });
    for (const name of guilty)
      this.fromGroup.set(name, { ...fatal, investigated: { ...investigated, slip: undefined } });
  }
}
