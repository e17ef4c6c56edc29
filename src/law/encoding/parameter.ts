import type { Kind } from '../../shape/kind.js';
import { ANY, anyOr } from '../../shape/kinds/anything.js';
import type { Family } from '../../shape/kinds/data.js';
import { LazyKind, substitute } from '../../shape/kinds/lazy.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { UnionKind } from '../../shape/kinds/union.js';

const ERROR = new MappedKind(new LiteralKind(['']), (message) => new Error(String(message)));

/**
 * What a type parameter holds in the eliminator laws: besides the usual values of `t.any()`, those that an encoding is
 * most likely to take for its own markers. They are an Error, and values of the encoding itself, nested to any depth.
 */
export function parameterOf(family: Family, encode: (types: Family['types']) => Family): Kind {
  let nested: Family | undefined;
  const own = family.members.map((_, index) => new LazyKind(() => nest().members[index]));
  const nest = (): Family => {
    const bind = substitute([[ANY, new UnionKind([ANY, ...own])]]);
    nested ??= encode(
      family.types.map((type) => ({
        ...type,
        constructors: type.constructors.map((one) => ({ ...one, fields: one.fields.rebuild(bind) })),
      })),
    );
    return nested;
  };
  return anyOr(...own, ERROR);
}
