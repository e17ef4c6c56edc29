// Tries the constants of each function that a case has reached: at each place in that case, and in later random cases.
import type { Probe } from '../../instrument/runtime.js';
import type { Constants } from '../../instrument/table.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { STRETCH, withLength } from '../generate/axes.js';
import { placesIn } from '../generate/places.js';
import type { Context } from '../generate/stages/stage.js';
import type { Step, Traced } from './corpus.js';
import type { LongLists } from './long-lists.js';
import { textsMatching } from './patterns.js';
import { firstOf, PLACES, withKey, withValue } from './values.js';

/** The cases that try one constant, given the sites that it may go to. */
type Trial = (sites: readonly Site[]) => Recipe[];

type Work = readonly [Traced, Trial];

/** Smaller numbers come up unaided. */
const SMALL = 12;
/** A larger number is taken for a length only if the code is seen to compare a length with it. */
const LONGEST = 5000;
const KEYS_AGAIN = 8;
const MOST_PATTERNS = 24;
const MOST_IN_DICTIONARY = 256;

export class ConstantSearch {
  private readonly seen = new Set<Constants | string>();
  /** One queue for each sort of constant. They take turns. */
  private readonly queues = new Map<keyof Constants, Work[]>();
  private readonly places = new Map<Traced, Site[]>();
  private patterns = 0;

  constructor(
    private readonly context: Context,
    private readonly longLists: LongLists,
  ) {}

  learn(branches: readonly Probe[], traced: Traced): void {
    const isNew = (key: Constants | string): boolean => this.seen.size < this.seen.add(key).size;
    const add = (sort: keyof Constants, constant: unknown, trial: () => Trial): void => {
      if (!isNew(`${sort} ${constant}`)) return;
      const queue = this.queues.get(sort) ?? [];
      this.queues.set(sort, queue);
      queue.push([traced, trial()]);
    };
    for (const { numbers, strings, patterns, keys } of branches.flatMap((branch) => branch.constants).filter(isNew)) {
      for (const digits of numbers)
        if (Math.abs(Number(digits)) > SMALL) add('numbers', digits, () => this.number(digits));
      for (const text of strings) if (text !== 'then') add('strings', text, () => this.text(text));
      for (const pattern of patterns) add('patterns', pattern, () => this.pattern(pattern));
      for (const key of keys) add('keys', key, () => keyTrial(key));
    }
    // A key that led to a new branch may have a value in which the same function looks for another.
    const functions = new Set(traced.isAimed ? branches.map(functionOf) : []);
    const again = [...functions].flatMap((branch) => branch.constants.flatMap(({ keys }) => keys)).slice(0, KEYS_AGAIN);
    const waiting = this.queues.get('keys') ?? [];
    if (again.length > 0) this.queues.set('keys', [...again.map((key): Work => [traced, keyTrial(key)]), ...waiting]);
  }

  next(): Step<void> | undefined {
    for (const [sort, queue] of this.queues) {
      const first = queue.shift();
      this.queues.delete(sort);
      if (queue.length > 0) this.queues.set(sort, queue);
      if (first) return this.run(...first);
    }
    return undefined;
  }

  private *run(traced: Traced, trial: Trial): Step<void> {
    const { kind, corpus } = this.context;
    // The case that reached the function may be too small to have a place for the constant, so others lend theirs.
    const sites =
      this.places.get(traced) ??
      placesIn(kind, [traced.recipe, ...corpus.accepted.slice(-4)], 1).map(({ site }) => site);
    this.places.set(traced, sites);
    for (const recipe of trial(sites)) yield { recipe };
  }

  private number(digits: string): Trial {
    const { sampler } = this.context;
    const value = Number(digits);
    const around = Number.isSafeInteger(value) ? [value, value + 1, value - 1] : [value];
    if (sampler.dictionary.numbers.length < MOST_IN_DICTIONARY) sampler.dictionary.numbers.push(...around);
    return (sites) => {
      const lists = sites
        .filter(({ kind: { span } }) => span && span.of !== 'answers' && span.max >= value)
        .slice(0, 2);
      const isLength = Number.isInteger(value) && value > 0 && value <= LONGEST;
      if (isLength && value > STRETCH) for (const site of lists) this.longLists.forConstant(site, value);
      const lengths = isLength && value <= STRETCH ? [value, value + 1] : [];
      return [
        ...around.flatMap((one) => firstOf(sites, one === value ? PLACES : 1, (site) => withValue(site, one))),
        ...lists.flatMap((site) => lengths.map((length) => withLength(site, length, sampler))),
      ];
    };
  }

  private text(text: string): Trial {
    const { strings } = this.context.sampler.dictionary;
    if (strings.length < MOST_IN_DICTIONARY) strings.push(text);
    return (sites) => [
      ...firstOf(sites, PLACES, (site) => withValue(site, text)),
      ...firstOf(sites, 1, (site) => withValue(site, `a${text}a`)),
      ...firstOf(sites, 1, (site) => withKey(site, text)),
    ];
  }

  /** Strings are made for a pattern only once it is known that the case has a place for them. */
  private pattern(literal: string): Trial {
    return (sites) => {
      const places = firstOf(sites, 2, (site) => (site.kind.span?.of === 'characters' ? site : undefined));
      const texts = places.length > 0 && this.patterns++ < MOST_PATTERNS ? textsMatching(literal) : [];
      this.context.sampler.dictionary.strings.push(...texts.slice(0, 2));
      return texts.flatMap((text) => firstOf(places, 2, (site) => withValue(site, text)));
    };
  }
}

function keyTrial([key, value]: Constants['keys'][number]): Trial {
  return (sites) => firstOf(sites, PLACES + 1, (site) => withKey(site, key, value));
}

function functionOf(branch: Probe): Probe {
  return branch.outer ? functionOf(branch.outer) : branch;
}
