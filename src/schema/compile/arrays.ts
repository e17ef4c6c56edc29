import type { Kind } from '../../shape/kind.js';
import { type Container, KeyedKind, MAP, SET } from '../../shape/kinds/keyed.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { SequenceKind } from '../../shape/kinds/sequence.js';
import { totalOf } from '../../shape/listing.js';
import { arrayLiteral } from '../../value/literal.js';
import { NoValue, type Path, pathTo, unlessNoValue } from '../path.js';
import { type Demand, only } from '../spec.js';
import { choiceOf } from './choices.js';
import type { Parts } from './parts.js';
import { type Size, sizeOf } from './size.js';

const DISTINCT_ITEMS: Container = {
  make: (entries) => [...entries.keys()],
  write: (entries) => arrayLiteral(entries.flat()),
  holds: Array.isArray,
  column: () => 0,
};

/** The kinds of a container's entry, or nothing if it can have none and need have none. */
function entryOf(compile: () => Kind[], { min, max }: Size): Kind[] | undefined {
  return max === 0 ? undefined : min === 0 ? unlessNoValue(compile) : compile();
}

/** A container with distinct keys. The first kind of its entry is that of the key. */
export function keyedKind(container: Container, compile: () => Kind[], size: Size, path: Path): Kind {
  const entry = entryOf(compile, size);
  if (!entry) return new MappedKind(new TupleKind([]), () => container.make(new Map()));
  const keys = entry[0].recursive ? Infinity : totalOf(entry[0].listing);
  if (keys < size.min) throw new NoValue(path, `it needs ${size.min} different entries, but there are only ${keys}`);
  return new KeyedKind(container, new TupleKind(entry), size.min, size.max);
}

export function setKind(demands: readonly Demand[], path: Path, compiler: Parts): Kind {
  const items = only('set', demands).map(({ item }) => item);
  return keyedKind(SET, () => [compiler.part(items, `${path}[]`)], sizeOf(demands, path), path);
}

export function mapKind(demands: readonly Demand[], path: Path, compiler: Parts): Kind {
  const maps = only('map', demands);
  const [keys, values] = [maps.map(({ key }) => key), maps.map(({ value }) => value)];
  const entry = (): Kind[] => [compiler.part(keys, `${path}<key>`), compiler.part(values, `${path}[]`)];
  return keyedKind(MAP, entry, sizeOf(demands, path), path);
}

/** A list, or a tuple with as many of its optional items as it likes and, once it has them all, a list after it. */
export function arrayKind(demands: readonly Demand[], path: Path, compiler: Parts): Kind {
  const arrays = only('array', demands);
  const { min, max } = sizeOf(demands, path);
  const items = arrays.map(({ item }) => item);
  const item = (): Kind[] => [compiler.part(items, `${path}[]`)];
  const prefixLength = Math.max(...arrays.map(({ prefix = [] }) => prefix.length));
  const suffix = arrays.find((array) => array.suffix)?.suffix?.map((spec) => compiler.part([spec], `${path}[]`)) ?? [];
  const fixed = prefixLength + suffix.length;
  if (fixed === 0 && only('unique', demands).length > 0) {
    // Each choice of items is listed in one order only.
    if (max > 1) compiler.leaveSomeOut();
    return keyedKind(DISTINCT_ITEMS, item, { min, max }, path);
  }

  const itemAt = (_: unknown, index: number): Kind =>
    compiler.part(
      arrays.map((array) => array.prefix?.[index] ?? array.item),
      pathTo(path, index),
    );
  const start = (length: number): Kind[] => Array.from({ length }, itemAt);
  const longest = (): Kind => {
    const size = { min: Math.max(0, min - fixed), max: max - fixed };
    const [rest] = entryOf(item, size) ?? [];
    if (!rest) return new TupleKind([...start(prefixLength), ...suffix]);
    const list = new SequenceKind({ item: rest, ...size });
    if (fixed === 0) return list;
    const pieces = new TupleKind([new TupleKind(start(prefixLength)), list, new TupleKind(suffix)]);
    return new MappedKind(pieces, (built) => (built as unknown[][]).flat());
  };
  const shorter = Array.from({ length: Math.min(prefixLength, max + 1) }, (_, length) => length).slice(min);
  const choices = shorter.map((length) => (): Kind => new TupleKind(start(length)));
  return choiceOf(max >= fixed ? [...choices, longest] : choices, path);
}
