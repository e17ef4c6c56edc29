import { createRequire } from 'node:module';
import type * as Regexpp from '@eslint-community/regexpp';
import type { AST } from '@eslint-community/regexpp';
import { Alphabet } from './alphabet.js';
import { ALWAYS, type Letter, type Neighbour, type Term, Terms } from './terms.js';

/** A repetition that allows more than this is read as one with no limit. */
const MOST_REPEATS = 1024;

export interface Parsed {
  readonly terms: Terms;
  /** Matches the strings that all the patterns do. */
  readonly start: Term;
  readonly letters: readonly Letter[];
  /** The characters of all the letters, simplest first. */
  readonly codes: readonly number[];
  /** False if part of a pattern is only approximated. */
  readonly isExact: boolean;
}

export function parse(regexes: readonly RegExp[]): Parsed {
  // Loaded here, as only a schema with a pattern needs it.
  const { parseRegExpLiteral }: typeof Regexpp = createRequire(import.meta.url)('@eslint-community/regexpp');
  const terms = new Terms();
  const alphabet = new Alphabet();
  const readers = regexes.map((regex) => new PatternReader(terms, alphabet, regex.flags));
  const each = readers.map((reader, index) => reader.whole(parseRegExpLiteral(regexes[index]).pattern));
  return {
    terms: terms.startDeriving(),
    start: terms.join('and', each),
    ...alphabet.divide(),
    isExact: readers.every(({ isExact }) => isExact),
  };
}

/** Each method gives the term for a piece of the pattern followed by `next`. */
class PatternReader {
  isExact = true;

  constructor(
    private readonly terms: Terms,
    private readonly alphabet: Alphabet,
    private readonly flags: string,
  ) {}

  whole(pattern: AST.Pattern): Term {
    const { terms, flags } = this;
    const match = this.alternatives(pattern, ALWAYS);
    if (flags.includes('y') || (!flags.includes('m') && isAnchored(pattern))) return match;
    return terms.loop((again) => terms.atom(this.alphabet.anything(), again), match);
  }

  private alternatives({ alternatives }: { alternatives: AST.Alternative[] }, next: Term): Term {
    const each = alternatives.map(({ elements }) =>
      elements.reduceRight((rest, node) => this.element(node, rest), next),
    );
    return this.terms.join('or', each);
  }

  private element(node: AST.Element, next: Term): Term {
    switch (node.type) {
      case 'Group':
      case 'CapturingGroup':
        if ('modifiers' in node && node.modifiers) this.isExact = false;
        return this.alternatives(node, next);
      case 'Quantifier':
        return this.repeat(node, next);
      case 'Assertion':
        return this.assertion(node, next);
      case 'Backreference': {
        // Read as the group once more, which allows more than the very same text.
        this.isExact = false;
        const earlier = [node.resolved].flat().filter((group) => group.end <= node.start);
        const again = earlier.map((group) => this.alternatives(group, next));
        return this.terms.join('or', earlier.every(mayBeSkipped) ? [next, ...again] : again);
      }
      default:
        return this.terms.atom(this.alphabet.atom(node, this.flags), next);
    }
  }

  private repeat({ element, min, max }: AST.Quantifier, next: Term): Term {
    const { terms } = this;
    let term = next;
    if (max - min > MOST_REPEATS) {
      this.isExact &&= max === Infinity;
      term = terms.loop((again) => this.element(element, again), next);
    } else {
      for (let count = min; count < max; count++) term = terms.join('or', [next, this.element(element, term)]);
    }
    for (let count = 0; count < min; count++) term = this.element(element, term);
    return term;
  }

  private assertion(node: AST.Assertion, next: Term): Term {
    const { terms } = this;
    const isMultiline = this.flags.includes('m');
    const isEdge = (side: Neighbour): boolean => side === 'end' || (isMultiline && side === 'line');
    if (isMultiline || node.kind === 'word') this.alphabet.watchNeighbours();
    switch (node.kind) {
      case 'start':
        return terms.assert(isEdge, next);
      case 'end':
        return terms.assert((_, after) => isEdge(after), next, isMultiline ? next.longest : 0);
      case 'word':
        return terms.assert((before, after) => ((before === 'word') !== (after === 'word')) !== node.negate, next);
      case 'lookahead': {
        const ahead = this.alternatives(node, ALWAYS);
        return terms.join('and', [node.negate ? terms.not(ahead) : ahead, next]);
      }
      default:
        this.isExact = false;
        return next;
    }
  }
}

function isAnchored({ alternatives }: { alternatives: AST.Alternative[] }): boolean {
  return alternatives.every(({ elements: [first] }) => {
    if (first?.type === 'Group' || first?.type === 'CapturingGroup') return isAnchored(first);
    return first?.type === 'Assertion' && first.kind === 'start';
  });
}

function mayBeSkipped({ parent }: AST.Node): boolean {
  if (!parent) return false;
  const isChoice = 'alternatives' in parent && parent.alternatives.length > 1;
  return isChoice || (parent.type === 'Quantifier' && parent.min === 0) || mayBeSkipped(parent);
}
