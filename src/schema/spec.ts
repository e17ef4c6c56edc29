// What a schema says of its input, in one form for every library: JSON Schema's keywords, each as a node of its own,
// and what JSON Schema has no words for. An intersection is then no more than a longer list of demands.
import type { Kind } from '../shape/kind.js';
import type { Judge } from './standard.js';

export type Bound = number | bigint | Date;

/** Says what sort of value it is. Only demands of one sort can be met together. */
export type Sort =
  | { readonly type: 'string' }
  | { readonly type: 'number' }
  | { readonly type: 'bigint' }
  | { readonly type: 'date' }
  | { readonly type: 'set'; readonly item: Spec }
  | { readonly type: 'map'; readonly key: Spec; readonly value: Spec }
  | {
      readonly type: 'array';
      /** The first items. Those past the least size may be left out. */
      readonly prefix?: readonly Spec[];
      readonly item: Spec;
      readonly suffix?: readonly Spec[];
    }
  | {
      readonly type: 'object';
      readonly fields?: ReadonlyMap<string, Spec>;
      readonly required?: readonly string[];
      /** Optional keys that may hold `undefined`, though their specs do not say so. */
      readonly undefinable?: readonly string[];
      /** The value of every other key. Without it no other key is generated. */
      readonly rest?: Spec;
      readonly key?: Spec;
      /** Further keys, each group with values of its own. */
      readonly groups?: readonly (readonly [key: Spec, value: Spec])[];
    };

/** Narrows the sorts for which it has a meaning. */
type Constraint =
  | { readonly type: 'min'; readonly bound: Bound; readonly isExclusive?: boolean }
  | { readonly type: 'max'; readonly bound: Bound; readonly isExclusive?: boolean }
  | { readonly type: 'multiple'; readonly of: number | bigint }
  | { readonly type: 'size'; readonly min?: number; readonly max?: number }
  | { readonly type: 'pattern'; readonly regex: RegExp }
  | { readonly type: 'unique' }
  | { readonly type: 'values'; readonly values: readonly unknown[] }
  /** A test that only the library can make, such as a refinement. */
  | { readonly type: 'check'; readonly judge: Judge }
  /** Has a default that may differ from run to run. The values that call for it are not used on the way to an output. */
  | { readonly type: 'unsteady'; readonly triggers: readonly unknown[] }
  /** Allows more than the other demands say, on one side or on both. */
  | { readonly type: 'partial'; readonly isInputOnly?: boolean };

/** Makes raw input of a value. */
export type Form = (value: never) => unknown;

/** Input that is accepted beside what the other demands describe. */
interface Raw {
  readonly type: 'raw';
  /** What accepts it, if that is not the check among the other demands. */
  readonly judge?: Judge;
  readonly values?: readonly unknown[];
  readonly forms?: readonly Form[];
  /** What the forms are given, if not the values that the other demands describe. */
  readonly from?: Spec;
  /** Whether an output shows that a form was read as it was meant. */
  readonly keeps?: (output: unknown) => boolean;
  /** Whether it leads to outputs that other input does not. */
  readonly changesOutput?: boolean;
  /** One drawn value in so many is raw. */
  readonly rarity?: number;
}

export type Demand =
  | Sort
  | Constraint
  | Raw
  | { readonly type: 'union'; readonly members: readonly Spec[]; readonly hasDefault?: boolean }
  /** Mostly the first. Where the other demands rule that out, the second alone. */
  | { readonly type: 'either'; readonly usual: Spec; readonly rare: Spec }
  /** Guesses at the input of a pipe, of which those that work are used. The first is all that the pipe may be given. */
  | { readonly type: 'guesses'; readonly members: readonly Spec[] }
  /** Some, and maybe not all, of the valid values. */
  | { readonly type: 'made'; readonly from: Spec; readonly make: (value: never) => unknown }
  | { readonly type: 'kind'; readonly kind: Kind }
  | { readonly type: 'opaque'; readonly what: string };

export type Spec =
  | Demand
  | { readonly type: 'all'; readonly members: readonly Spec[] }
  | { readonly type: 'later'; readonly find: () => Spec };

export type DemandOf<Type extends Demand['type']> = Extract<Demand, { type: Type }>;

export const ANYTHING: Spec = all();
export const NOTHING: Spec = union();
export const STRING: Spec = { type: 'string' };
export const NUMBER: Spec = { type: 'number' };
export const BIGINT: Spec = { type: 'bigint' };
export const DATE: Spec = { type: 'date' };
export const WHOLE: Spec = { type: 'multiple', of: 1 };
export const PARTIAL: Spec = { type: 'partial' };
/** Takes more than it gives, as an object that drops the keys that it does not know. */
export const PARTIAL_INPUT: Spec = { type: 'partial', isInputOnly: true };
export const BOOLEAN: Spec = oneOf(false, true);

export function all(...members: (Spec | false | undefined)[]): Spec {
  return { type: 'all', members: members.filter((member) => !!member) };
}

export function union(...members: Spec[]): Spec {
  return { type: 'union', members };
}

export function oneOf(...values: unknown[]): Spec {
  return { type: 'values', values };
}

export function between(min: Bound, max: Bound): Spec {
  return all({ type: 'min', bound: min }, { type: 'max', bound: max });
}

export function matching(regex: RegExp): Spec {
  return { type: 'pattern', regex };
}

/** A spec that is read when first needed, so that it may contain itself. */
export function later(read: () => Spec): Spec {
  let found: Spec | undefined;
  return { type: 'later', find: () => (found ??= read()) };
}

/** All that the specs demand together, each once. */
export function demandsOf(specs: readonly Spec[]): Demand[] {
  const seen = new Set<Spec>();
  const open = (spec: Spec): Demand[] => {
    if (seen.has(spec)) return [];
    seen.add(spec);
    if (spec.type === 'later') return open(spec.find());
    return spec.type === 'all' ? spec.members.flatMap(open) : [spec];
  };
  return specs.flatMap(open);
}

/** The same, and the demands of each member of their unions and guesses. */
export function possibleDemandsOf(specs: readonly Spec[]): Demand[] {
  const found = new Set(demandsOf(specs));
  for (const demand of found) {
    if (demand.type === 'union' || demand.type === 'guesses')
      for (const one of demandsOf(demand.members)) found.add(one);
  }
  return [...found];
}

/** A spec with each of its demands of one type changed. */
export function changing<Type extends Demand['type']>(
  type: Type,
  spec: Spec,
  change: (demand: DemandOf<Type>) => Spec,
): Spec {
  return later(() => all(...demandsOf([spec]).map((demand) => only(type, [demand]).map(change)[0] ?? demand)));
}

export function only<Type extends Demand['type']>(type: Type, demands: readonly Demand[]): DemandOf<Type>[] {
  return demands.filter((demand): demand is DemandOf<Type> => demand.type === type);
}

const SORTS: readonly string[] = ['string', 'number', 'bigint', 'date', 'set', 'map', 'array', 'object'];

export function isSort(demand: Demand): demand is Sort {
  return SORTS.includes(demand.type);
}
