// The distributions of lists: their lengths, and how their size is shared among their items.
import { type Span, sideSize } from '../../shape/kind.js';
import type { ChoiceKind, Chosen } from '../../shape/kinds/choice.js';
import { partsOf, type Recipe, recipeKey } from '../../shape/recipe.js';
import { ODDS } from './odds.js';
import { Swarm, type SwarmSource } from './swarm.js';
import { drawCharacters, drawText } from './text.js';

/** The size of the item of a list in a deep case, and so about how many levels follow. */
const DEEPEST = 24;
const MOST_ANSWERS = 12;
const SMALLEST_ARGUMENTS = 6;

export function drawList(source: SwarmSource, span: Span, size: number): Recipe[] {
  if (span.of === 'characters') return drawText(source, span, size);
  return drawItems(source, span, drawLength(source, span, size), size);
}

function drawLength(source: SwarmSource, { item, min, max, of }: Span, size: number): number {
  const extra = Math.min(max - min, size);
  if (of === 'answers') return 1 + source.below(Math.min(size + 2, MOST_ANSWERS));
  if (of === 'calls') return min + extra - source.below((extra >> 1) + 1);
  if (!item.recursive) return min + source.below(extra + 1);
  if (source.isDeep) return Math.max(min, Math.min(min + extra, 1));
  return min + source.below((source.chance(ODDS.narrowTree) ? Math.min(extra, 3) : extra) + 1);
}

/** So many items, which share `size`. Entries may come to fewer, where their keys are alike. */
export function drawItems(source: SwarmSource, span: Span, length: number, size: number): Recipe[] {
  const { item, of } = span;
  if (of === 'characters') return drawCharacters(source, span, length);
  if (of === 'calls') return drawCalls(source, item as ChoiceKind, length, size);
  const share = ((item.recursive && source.isDeep ? Math.min(size, DEEPEST) : size) / (length || 1)) | 0;
  const itemSize = item.recursive ? share : Math.max(share, Math.min(size + 1, sideSize(size)));
  const items: Recipe[] = new Array(length);
  for (let index = 0; index < length; index++) items[index] = source.draw(item, itemSize);
  return of === 'entries' && length >= span.min && span.min > 1 ? withEnoughKeys(source, span, items, size) : items;
}

function withEnoughKeys(source: SwarmSource, { item, min }: Span, entries: Recipe[], size: number): Recipe[] {
  const keyOf = (entry: Recipe): string => recipeKey(partsOf(entry)[0]);
  const distinct = new Map(entries.map((entry) => [keyOf(entry), entry]));
  for (let tries = 0; distinct.size < min && tries < 20 * entries.length; tries++) {
    source.swarm = new Swarm(source);
    const entry = item.draw(source, size + 3);
    distinct.set(keyOf(entry), entry);
  }
  return distinct.size < min ? entries : [...distinct.values()];
}

function drawCalls(source: SwarmSource, calls: ChoiceKind, length: number, size: number): Recipe[] {
  const share = (size / (length || 1)) | 0;
  // About one call of each operation is large, so that both sides of a `union` can be. With more, nested chains would
  // multiply from level to level.
  const oneLargeIn = 2 + Math.floor(length / calls.options.length);
  const hasLargeArguments = source.chance(ODDS.largeArguments);
  const turn = source.chance(ODDS.changingChain) ? 1 + source.below(length) : Infinity;
  const steps: Recipe[] = new Array(length);
  for (let index = 0; index < length; index++) {
    if (index % turn === turn - 1) source.swarm.options = source.next();
    const option = source.option(calls.options.length);
    const isLarge = (hasLargeArguments || calls.options[option].kind.recursive) && source.oneIn(oneLargeIn);
    steps[index] = drawCall(source, calls, option, isLarge ? size >> 1 : share);
  }
  return steps;
}

export function drawCall(source: SwarmSource, calls: ChoiceKind, option: number, size: number): Chosen {
  const { label, kind } = calls.options[option];
  const { swarm } = source;
  const { reuse, reuseByOperation } = swarm;
  if (reuseByOperation !== 0) swarm.reuse = ODDS.reuse.byOperation[(reuseByOperation >>> (2 * option)) & 3];
  const args = kind.draw(source, kind.recursive ? size : Math.max(size, SMALLEST_ARGUMENTS));
  swarm.reuse = reuse;
  return [label, args];
}
