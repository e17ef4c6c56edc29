import { Sampler } from '../../search/generate/sampler.js';
import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { firstListed } from '../../shape/listing.js';

const LISTED = 16;
const DRAWN = 200;
const LARGEST = 12;

/** Values that show what a type is like: the smallest, then random ones. They are the same in every run. */
export function* samplesOf(kind: Kind): Generator<unknown> {
  const sampler = new Sampler(0);
  const listed = firstListed(kind.listing, LISTED);
  for (let index = 0; index < listed.length + DRAWN; index++) {
    yield* unlessDiscarded(() => {
      const recipe = listed[index]?.recipe ?? sampler.drawCase(kind, index % LARGEST);
      return [kind.build(recipe, new Build())];
    }) ?? [];
  }
}
