// Closes in on the points where the user's code turns from accepting to rejecting, in value and in length.
import type { Axis } from '../../../shape/kind.js';
import { type Recipe, recipeKey } from '../../../shape/recipe.js';
import { findEdge } from '../../bisect.js';
import { axesOf, isInTypeParameter } from '../axes.js';
import { replaced } from '../places.js';
import { placesIn } from '../roles.js';
import { type Context, probe, type Stage } from './stage.js';

/** Steps by which accepted numbers may be spaced, as even numbers and multiples of five are. */
const STRIDES = [2n, 3n, 4n, 5n, 6n, 7n, 8n, 10n, 12n, 15n, 16n, 20n, 25n, 30n, 50n, 60n, 64n, 100n, 1000n, 1024n];
const PLACES_PER_ROLE = 4;
/** A bound that moves with the rest of the case, as the last day does with the month, is sought from more places. */
const PLACES_PER_MOVING_BOUND = 128;
const PROBES = { perCase: 8, most: 50_000 };

/** The cases on either side of each boundary that can be reached from the corpus. */
export function* boundaries(context: Context): Stage {
  const { kind, trials, corpus, cases } = context;
  const lastStep = trials.steps + Math.min(PROBES.perCase * cases, PROBES.most);
  const given = new Set<string>();
  /** For each role, axis and direction: the last accepted positions that have been found. */
  const bounds = new Map<string, Set<bigint>>();
  for (const { site, role, nth } of placesIn(kind, [...corpus.accepted, ...corpus.rejected], PLACES_PER_MOVING_BOUND)) {
    const isExtra = nth >= PLACES_PER_ROLE;
    if ((isExtra && site.kind.span) || isInTypeParameter(site)) continue;
    for (const [index, axis] of axesOf(site.kind, site.recipe).entries()) {
      for (const direction of [1n, -1n]) {
        if (trials.steps > lastStep) return;
        const key = `${role} ${index} ${direction}`;
        const known = bounds.get(key) ?? new Set();
        if (isExtra && known.size < 2) continue;
        const at = (distance: bigint): Recipe => replaced(site, axis.at(axis.position + direction * distance));
        const { distances, inside } = turnsAlong(roomOf(axis, direction), (distance) => probe(context, at(distance)));
        for (const recipe of distances.map(at)) if (given.size < given.add(recipeKey(recipe)).size) yield recipe;
        if (inside !== undefined) bounds.set(key, known.add(axis.position + direction * inside));
      }
    }
  }
}

function roomOf({ position, min, max }: Axis, direction: bigint): bigint {
  return direction > 0n ? max - position : position - min;
}

/** The distances on each side of the first change of answer, and the last accepted one if it was reached from inside. */
function turnsAlong(room: bigint, ask: (distance: bigint) => string): { distances: bigint[]; inside?: bigint } {
  if (room <= 0n) return { distances: [] };
  const home = ask(0n);
  const lastAlike = (stride: bigint): bigint | undefined => {
    const last = findEdge(room / stride, (strides) => ask(strides * stride) === home);
    return last < room / stride ? last * stride : undefined;
  };
  const near = lastAlike(1n);
  if (near === undefined) return { distances: [] };
  if (home !== 'accepted') return { distances: [near, near + 1n] };
  const stride = near === 0n && STRIDES.find((stride) => stride <= room && ask(stride) === home);
  const far = stride ? lastAlike(stride) : undefined;
  const strided = stride && far !== undefined ? [far, far + 1n, far + stride - 1n, far + stride] : [];
  return { distances: [near, near + 1n, ...strided], inside: near };
}
