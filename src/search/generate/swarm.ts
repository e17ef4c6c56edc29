import type { Source } from '../../shape/kind.js';
import type { Random } from '../../shape/random.js';
import { lots, ODDS } from './odds.js';

const NUMBERS = lots(ODDS.swarm.numbers);
const NUMBERS_FOR_CALLS = lots(ODDS.swarmForCalls.numbers);
const FEW = [1, 2, 3, 4, 6, 8, 12, 20, 40, 200];
/** Random bits that stand for every option of a choice. */
const ALL = -1;

/**
 * The settings of one random case. Each case has its own (swarm testing), since bugs that even draws would hardly ever
 * meet are common in cases that use few numbers, few operations, or the same thing twice.
 */
export class Swarm {
  numbers: keyof typeof ODDS.swarm.numbers;
  /** How far numbers stray from zero, where they keep to one range; otherwise 0. */
  reach: number;
  readonly positive: boolean;
  /** The last number of a run. */
  previous = Number.NaN;
  /** One bit for each option of a choice. The unset ones are seldom taken. */
  options: number;
  readonly isDeep: boolean;
  /** The chance that a part repeats an earlier one. At 0 no parts are recorded. */
  reuse: number;
  /** Two bits for each operation, which choose its own chance of reuse; 0 if they all have the same. */
  reuseByOperation: number;
  readonly converts: boolean;
  /** Chooses the palette of all strings; 0 if each has its own. */
  readonly palette: number;
  usesDictionary: boolean;

  constructor(random: Random, hasCalls = false) {
    const odds = ODDS.swarm;
    this.reuse = random.pick(hasCalls ? ODDS.swarmForCalls.reuse : odds.reuse);
    this.reuseByOperation = this.reuse > 0 && random.chance(odds.reuseByOperation) ? random.next() : 0;
    this.converts = this.reuse > 0 && random.chance(odds.converts);
    // Only a number that could be a length can be converted to one.
    const isLikeLengths = this.converts && random.oneIn(2);
    this.numbers = isLikeLengths ? 'few' : random.pick(hasCalls ? NUMBERS_FOR_CALLS : NUMBERS);
    this.reach = isLikeLengths ? FEW[FEW.length - 1] : reachOf(this.numbers, random);
    this.positive = random.chance(odds.positive);
    this.options = random.chance(odds.someOptions) ? random.next() : ALL;
    this.isDeep = random.chance(odds.deep);
    this.palette = random.chance(odds.onePalette) ? 1 + random.below(1 << 20) : 0;
    this.usesDictionary = random.chance(odds.usesDictionary);
  }

  /** Settings for a large value: distinct items make the largest sets, and every operation has its turn. */
  spreadOut(): void {
    this.numbers = 'oneMagnitude';
    this.reach = 2 ** 24;
    this.reuse = 0;
    this.reuseByOperation = 0;
    this.options = ALL;
  }
}

function reachOf(numbers: Swarm['numbers'], random: Random): number {
  if (numbers === 'few') return random.pick(FEW);
  if (numbers === 'oneMagnitude') return 256 << random.below(23);
  return numbers === 'wholeRange' ? 2 ** 54 : 0;
}

/** Values that the code under test is known to care about. It may grow while a law is searched. */
export interface Dictionary {
  readonly numbers: number[];
  readonly strings: string[];
}

/** A source, as the distributions in this folder see it. */
export interface SwarmSource extends Source {
  swarm: Swarm;
  readonly dictionary: Dictionary;
}

/** One of the dictionary's entries, if it is time for one. */
export function fromDictionary<T>(source: SwarmSource, entries: readonly T[]): T | undefined {
  const isTime = entries.length > 0 && source.swarm.usesDictionary && source.chance(ODDS.dictionary);
  return isTime ? source.pick(entries) : undefined;
}
