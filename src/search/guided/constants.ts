// Tries the constants of each function that a case has reached: at each place in that case, and in later random cases.
import type { Probe } from '../../instrument/runtime.js';
import type { Constants } from '../../instrument/table.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { STRETCH, withLength } from '../generate/axes.js';
import { placesIn } from '../generate/roles.js';
import type { Context } from '../generate/stages/stage.js';
import type { Entry, Step, TracedCorpus } from './corpus.js';
import { textsMatching } from './patterns.js';
import { firstOf, PLACES, type Wanted, withKey, withValue } from './values.js';

/** The cases that try one constant, given the sites that it may go to. */
type Trial = (sites: readonly Site[]) => Recipe[];

/** Smaller numbers come up unaided. */
const SMALL = 12;
const KEYS_AGAIN = 8;
/** What a key may have to hold, where the code does not say and a number will not do. */
const OTHER_VALUES: readonly Wanted[] = ['a', true, []];
const MOST_PATTERNS = 24;
const MOST_IN_DICTIONARY = 256;

export class ConstantSearch {
  private readonly seen = new Set<Constants | string>();
  /** One queue for each sort of constant. They take turns. */
  private readonly queues = new Map<string, [Entry, Trial][]>();
  private readonly places = new Map<Entry, Site[]>();
  private patterns = 0;

  constructor(
    private readonly context: Context,
    private readonly traced: TracedCorpus,
  ) {}

  learn(branches: readonly Probe[], entry: Entry): void {
    const isNew = (key: Constants | string): boolean => this.seen.size < this.seen.add(key).size;
    const add = (sort: string, constant: unknown, trial: () => Trial): void => {
      if (isNew(`${sort} ${constant}`)) this.queue(sort).push([entry, trial()]);
    };
    for (const { numbers, strings, patterns, keys } of branches.flatMap((branch) => branch.constants).filter(isNew)) {
      for (const value of numbers.map(Number))
        if (Math.abs(value) > SMALL) add('number', value, () => this.number(value));
      for (const text of strings) if (text !== 'then') add('string', text, () => this.text(text));
      for (const pattern of patterns) add('pattern', pattern, () => this.pattern(pattern));
      for (const [key, value] of keys) {
        add('key', [key, value], () => keyTrial(key, [value]));
        if (value === undefined) add('other value', key, () => keyTrial(key, OTHER_VALUES));
      }
    }
    // A key that led to a new branch may have a value in which the same function looks for another.
    const functions = new Set(branches.filter(({ outer }) => entry.isAimed || outer).map(functionOf));
    const put = entry.isAimed ? 'unshift' : 'push';
    const again = [...functions].flatMap((branch) => branch.constants.flatMap(({ keys }) => keys)).slice(0, KEYS_AGAIN);
    for (const [key, value] of again.reverse()) {
      this.queue('key')[put]([entry, keyTrial(key, [value])]);
      if (value === undefined) this.queue('other value')[put]([entry, keyTrial(key, OTHER_VALUES)]);
    }
  }

  next(): Step<void> | undefined {
    for (const [sort, queue] of this.queues) {
      const first = queue.shift();
      this.queues.delete(sort);
      if (queue.length > 0) this.queues.set(sort, queue);
      if (first) return this.run(...first, sort === 'key' || sort === 'other value');
    }
    return undefined;
  }

  private queue(sort: string): [Entry, Trial][] {
    const queue = this.queues.get(sort) ?? [];
    this.queues.set(sort, queue);
    return queue;
  }

  /** A key may take no new branch, and yet give a value that is then compared. So each of its cases `isRead`. */
  private *run(entry: Entry, trial: Trial, isRead: boolean): Step<void> {
    const { kind, corpus } = this.context;
    // The case that reached the function may be too small to have a place for the constant, so others lend theirs.
    const sites =
      this.places.get(entry) ?? placesIn(kind, [entry.recipe, ...corpus.accepted.slice(-4)], 1).map(({ site }) => site);
    this.places.set(entry, sites);
    for (const recipe of trial(sites)) {
      const { verdict } = yield { recipe };
      if (isRead && verdict === 'held') yield* this.traced.sample(recipe, true);
    }
  }

  private number(value: number): Trial {
    const { sampler } = this.context;
    const around = Number.isSafeInteger(value) ? [value, value + 1, value - 1] : [value];
    if (sampler.dictionary.numbers.length < MOST_IN_DICTIONARY) sampler.dictionary.numbers.push(...around);
    const lengths = Number.isInteger(value) && value > 0 && value <= STRETCH ? [value, value + 1] : [];
    const canGrow = ({ kind: { span } }: Site): boolean => !!span && span.of !== 'answers' && span.max >= value;
    return (sites) => [
      ...around.flatMap((one) => firstOf(sites, one === value ? PLACES : 1, (site) => withValue(site, one))),
      ...lengths.flatMap((length) => firstOf(sites.filter(canGrow), 2, (site) => withLength(site, length, sampler))),
    ];
  }

  private text(text: string): Trial {
    const { strings } = this.context.sampler.dictionary;
    if (strings.length < MOST_IN_DICTIONARY) strings.push(text);
    return (sites) => firstOf(sites, PLACES, (site) => withValue(site, text));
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

function keyTrial(key: string, values: readonly (Wanted | undefined)[]): Trial {
  return (sites) => values.flatMap((value) => firstOf(sites, PLACES + 1, (site) => withKey(site, key, value)));
}

function functionOf(branch: Probe): Probe {
  return branch.outer ? functionOf(branch.outer) : branch;
}
