// Follows "Adding a shape" in docs/architecture.md, to the letter.
import { expect, test } from 'vitest';
import { law, t } from '../../src/index.js';
import { clamp, Kind } from '../../src/shape/kind.js';
import { product, row } from '../../src/shape/listing.js';
import { partsOf } from '../../src/shape/recipe.js';
import { Shape } from '../../src/shape/shape.js';
import { endings, find } from '../search/support.js';

const LAST = [23, 59];

/** A time of day. The recipe is the hour and the minute. */
class TimeKind extends Kind {
  family = 'time';

  list() {
    return product(LAST.map((last) => row(last + 1, (index) => index)));
  }

  draw(source) {
    return LAST.map((last) => source.below(last + 1));
  }

  build([hour, minute]) {
    return { hour, minute };
  }

  fit(recipe) {
    return LAST.map((last, at) => clamp(Math.trunc(Number(partsOf(recipe)[at])) || 0, 0, last));
  }
}

const time = new Shape(new TimeKind());

test('a shape with only the required members is listed, drawn, shrunk and printed', async () => {
  expect(
    await find(
      law('it', { time }, () => true),
      { cases: 1440 },
    ),
  ).toMatchObject({ cases: 1440, exhaustive: true });
  const early = law('it', { times: t.array(time) }, ({ times }) =>
    times.every((one) => one.hour < 17 || one.minute < 41),
  );
  expect(await endings(early)).toEqual(['[{ hour: 17, minute: 41 }]']);
});
