// The roles that a module's functions can play. To add one, write a function like these and list it here.
import { accessors } from './accessors.js';
import { arithmetic, vectors } from './arithmetic.js';
import { codecs } from './codecs.js';
import { collection } from './collections.js';
import { fantasyLand, filterable, monad, secondFunctor } from './containers.js';
import { encoding } from './encoding.js';
import { idempotents } from './idempotents.js';
import { reducers } from './reducers.js';
import type { Role, Test, TypeRole } from './role.js';
import { order, semigroups, valueObject } from './values.js';

const forEachType =
  (role: TypeRole): Role =>
  (scope) =>
    scope.signature.subjects.flatMap((subject) => role(scope, subject));

/** The functions of a `Just` are those of its `Maybe`, and get their laws there. `isWhole` says which types take over. */
const forWholeTypes = (role: TypeRole, isWhole: Test = () => true): Role =>
  forEachType((scope, subject) => {
    const { types, signature } = scope;
    const isPart = signature.subjects.some(
      ({ type }) =>
        isWhole(type) && !types.isA(type, subject.type) && types.isA(subject.type, type) && types.whyOpaque(type),
    );
    return isPart ? [] : role(scope, subject);
  });

/** A proposal is passed over if earlier ones have given all of its functions a law. */
export const ROLES: readonly Role[] = [
  forWholeTypes(collection, (type) => type.isUnion()),
  ...[monad, secondFunctor, filterable, fantasyLand, encoding, order, semigroups, arithmetic, accessors].map((role) =>
    forWholeTypes(role),
  ),
  vectors,
  reducers,
  forEachType(valueObject),
  codecs,
  idempotents,
];
