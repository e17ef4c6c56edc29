import { DISCARD } from '../../shape/build.js';
import type { Binder, Kind } from '../../shape/kind.js';
import { DerivedKind } from '../../shape/kinds/derived.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { UnionKind } from '../../shape/kinds/union.js';
import type { Listing } from '../../shape/listing.js';
import { areEqual } from '../../value/compare.js';
import { NoValue, type Path } from '../path.js';
import { type Demand, only } from '../spec.js';

/** Some of the valid values, so that a law is never called exhaustive for having met them all. */
export class PartialKind extends DerivedKind {
  protected override list(): Listing {
    return { ...this.inner.listing, total: () => Infinity };
  }

  override rebuild(bind: Binder): Kind {
    return new PartialKind(bind(this.inner));
  }
}

export function unionOf(kinds: readonly Kind[]): Kind {
  const isEmpty = (kind: Kind): boolean => kind instanceof LiteralKind && (kind.admits(undefined) || kind.admits(null));
  const members = [...new Set([...kinds.filter(isEmpty), ...kinds])];
  return members.length === 1 ? members[0] : new UnionKind(members);
}

/** A choice among the members that have a value, with `undefined` and `null` as the simplest. */
export function choiceOf(members: readonly (() => Kind)[], path: Path): Kind {
  let reason: NoValue | undefined;
  const kinds = members.flatMap((member) => {
    try {
      return [member()];
    } catch (thrown) {
      if (!(thrown instanceof NoValue)) throw thrown;
      reason ??= thrown;
      return [];
    }
  });
  if (kinds.length === 0) throw reason ?? new NoValue(path, 'it allows no value');
  return unionOf(kinds);
}

export function valuesKind(demands: readonly Demand[], sort: string | undefined, path: Path): Kind {
  const [first, ...others] = only('values', demands);
  const values = first.values.filter(
    (value) =>
      (sort === undefined || sortOfValue(value) === sort) &&
      others.every((other) => other.values.some((allowed) => areEqual(value, allowed))),
  );
  if (values.length === 0) throw new NoValue(path, 'none of its listed values is allowed');
  return new LiteralKind(values);
}

function sortOfValue(value: unknown): string {
  if (value instanceof Date) return 'date';
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

/** The values that `make` gives. Where it throws, it has none to give. */
export function madeKind(from: Kind, make: (value: never) => unknown): Kind {
  const made = (value: unknown): unknown => {
    try {
      return make(value as never);
    } catch {
      throw DISCARD;
    }
  };
  return new MappedKind(from, made);
}
