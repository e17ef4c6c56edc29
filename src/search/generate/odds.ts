/**
 * How random cases are distributed. A fraction is a probability, and a record of whole numbers gives relative weights.
 * `test/search/power.test.ts` and the benchmarks show what a change here gains or loses.
 */
export const ODDS = {
  /** The settings of one case. */
  swarm: {
    /** Where its numbers come from: `few` is a handful near zero, and a `run` rises or falls. */
    numbers: { mixed: 7, edges: 3, run: 3, few: 9, oneMagnitude: 6, wholeRange: 4 },
    positive: 3 / 8,
    /** Some constructors, operations and literals are all but left out. */
    someOptions: 1 / 2,
    deep: 1 / 16,
    /** One of these is the chance that a part in a list or a recursive value repeats an earlier part. */
    reuse: [0, 0, 0, 0.004, 0.004, 0.1, 0.2, 0.4, 0.6],
    /** Each operation has its own chance of that, as a `remove` needs old values while an `insert` needs new ones. */
    reuseByOperation: 0.9,
    converts: 1 / 4,
    /** All strings are of the same few characters, so that they have much in common. */
    onePalette: 1 / 4,
    usesDictionary: 1 / 3,
  },

  /** These take the place of the above for a law with operations. Keys that come in order upset a structure most. */
  swarmForCalls: {
    numbers: { mixed: 6, edges: 2, run: 9, few: 8, oneMagnitude: 4, wholeRange: 3 },
    reuse: [0, 0.004, 0.004, 0.004, 0.004, 0.004, 0.1, 0.4],
  },

  /** In a case that reuses parts. */
  reuse: {
    /** The least chance for a part that is in no list or recursive value, such as a variable or its field. */
    outermost: 0.4,
    /** Scales the chance for a term within a term of its own type, or a tree would be nothing but copies. */
    subterm: 1 / 8,
    byOperation: [0.004, 0.05, 0.75, 0.97],
    /** The part to repeat is the latest of its type, and not any. A whole is later than its parts. */
    latest: { outermost: 1 / 2, inner: 1 / 8 },
    exact: { outermost: 0.3, inner: 0.7 },
    /** In a case that converts: a part is made from one of another type, as an index is from a length. */
    converted: { outermost: 0.6, inner: 0.15 },
  },

  /** The weight of each mutation among those that apply to a value. */
  mutations: {
    step: 12,
    negate: 7,
    scale: 3,
    shift: 2,
    moveDate: 24,
    insert: 2,
    remove: 2,
    swap: 2,
    shuffle: 1,
    cut: 4,
    pad: 2,
    detour: 4,
    editCharacter: 6,
    astralNeighbour: 12,
    stepNumeral: 20,
    changeCase: 4,
    addSpace: 2,
    normalize: 3,
    mutatePart: 24,
    scaleEveryNumber: 1,
    shiftEveryNumber: 2,
    otherOption: 6,
    replace: 2,
  },

  /** In a case that uses the dictionary: a number or string is taken from it. */
  dictionary: 1 / 3,
  integer: { small: 3, wholeRange: 4, anyMagnitude: 7, round: 1, edge: 1 },
  /** An edge is one of the first few, which are the bounds and their neighbours. */
  firstEdges: 1 / 2,
  double: { edge: 1, integer: 3, decimal: 3, wholeRange: 1, everyday: 1, anyMagnitude: 1 },
  bigint: { edge: 1, wholeRange: 2, anyMagnitude: 7 },
  date: { recent: 1 / 2, midnight: 1 / 3 },

  text: { palette: 12, short: 7, word: 5, prose: 4, numeral: 3 },
  /** In prose, a word ends its line. */
  lineEnd: 1 / 5,
  /** An awkward word has other characters beside it. */
  wordInContext: 1 / 2,
  /** A string has one character from outside its palette. */
  strayCharacter: 1 / 4,
  /** A character comes from anywhere in Unicode. */
  unfamiliarCharacter: 1 / 8,
  /** A string over an alphabet keeps to two of its letters. */
  twoLetters: 1 / 4,

  /** A list of recursive items is short, which leaves some size for them. */
  narrowTree: 1 / 2,
  /** A chain turns to other operations on the way, as one that fills a structure and then drains it does. */
  changingChain: 2 / 3,
  /** A few calls of a chain get large lists or strings. */
  largeArguments: 1 / 3,
} as const;

/** Each name as often as its weight says, for `pick` to choose from. */
export function lots<Name extends string>(weights: Readonly<Record<Name, number>>): Name[] {
  return (Object.keys(weights) as Name[]).flatMap((name) => Array<Name>(weights[name]).fill(name));
}
