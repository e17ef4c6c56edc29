// One call checks every Fantasy Land algebra that the type implements. `adtlaws list` shows which those are.
import { fantasyLandLaws, t } from 'adtlaws';
import Maybe from 'sanctuary-maybe';

export const maybe = fantasyLandLaws('Maybe', {
  shape: (element) => t.union(t.literal(Maybe.Nothing), element.map(Maybe.Just)),
});
