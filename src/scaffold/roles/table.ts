// The roles that a module's functions can play. To add one, write a function like these and list it here.
import { accessors } from './accessors.js';
import { codecs } from './codecs.js';
import { collection } from './collections.js';
import { fantasyLand, filterable, monad, secondFunctor } from './containers.js';
import { encoding } from './encoding.js';
import { idempotents } from './idempotents.js';
import { reducers } from './reducers.js';
import type { Role, TypeRole } from './role.js';
import { addition, order, semigroups, valueObject } from './values.js';

const forEachType =
  (role: TypeRole): Role =>
  (scope) =>
    scope.signature.subjects.flatMap((subject) => role(scope, subject));

/** The functions of a `Just` are those of its `Maybe`, and get their laws there. */
const forWholeTypes = (role: TypeRole): Role =>
  forEachType((scope, subject) => {
    const { types, signature } = scope;
    const isPart = signature.subjects.some(
      ({ type }) => !types.isA(type, subject.type) && types.isA(subject.type, type) && types.whyOpaque(type),
    );
    return isPart ? [] : role(scope, subject);
  });

/** A proposal is passed over if earlier ones have given all of its functions a law. */
export const ROLES: readonly Role[] = [
  forEachType(collection),
  ...[monad, secondFunctor, filterable, fantasyLand, encoding, order, semigroups, addition, accessors].map(
    forWholeTypes,
  ),
  reducers,
  forEachType(valueObject),
  codecs,
  idempotents,
];
