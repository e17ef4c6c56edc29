// A spec in, a kind out.
import { Mistake } from '../../mistake.js';
import type { Kind } from '../../shape/kind.js';
import { ANY } from '../../shape/kinds/anything.js';
import { LazyKind } from '../../shape/kinds/lazy.js';
import { totalOf } from '../../shape/listing.js';
import { CannotGenerate, NoValue, type Path } from '../path.js';
import { type Demand, type DemandOf, demandsOf, isSort, only, type Sort, type Spec } from '../spec.js';
import type { Judge } from '../standard.js';
import { arrayKind, mapKind, setKind } from './arrays.js';
import { audit, type Findings } from './audit.js';
import { CheckedKind } from './checked.js';
import { choiceOf, madeKind, PartialKind, unionOf, valuesKind } from './choices.js';
import { bigintKind, dateKind, numberKind } from './numbers.js';
import { objectKind } from './objects.js';
import { withRepeatedField } from './repeated.js';
import { stringKind } from './strings.js';

export type Side = 'input' | 'output';

const BUILDERS: Record<Sort['type'], (demands: readonly Demand[], path: Path, compiler: Compiler) => Kind> = {
  string: stringKind,
  number: numberKind,
  bigint: bigintKind,
  date: dateKind,
  array: arrayKind,
  set: setKind,
  map: mapKind,
  object: objectKind,
};

/** A schema that is this deep is being made up as it is read, by a function that calls itself. */
const DEEPEST = 200;

/** A kind with its audit. One that would be refused gets a second chance with a field that repeats another. */
function audited(kind: Kind, judge: Judge, path: Path, parts: ReadonlyMap<Kind, Path>): [Kind, Findings] {
  try {
    return [kind, audit(kind, judge, path, parts)];
  } catch (thrown) {
    const repeated = thrown instanceof CannotGenerate && !kind.recursive && withRepeatedField(kind, judge, path);
    if (!repeated) throw thrown;
    return [repeated, audit(repeated, judge, path, parts)];
  }
}

/** Compiles one schema. */
export class Compiler {
  private readonly ids = new Map<Demand, number>();
  /** By the ids of their demands. One that is still being compiled is a reference to what it will be. */
  private readonly kinds = new Map<string, Kind>();
  private readonly parts = new Map<Kind, Path>();
  /** Audits of recursive parts, which have to wait until there is all of the schema. */
  private readonly waiting: (() => unknown)[] = [];
  private depth = 0;

  constructor(readonly side: Side) {}

  /** The kind for a whole schema, each value of which has passed `judge`. */
  whole(spec: Spec, judge: Judge): Kind {
    const compiled = this.kind([spec], '');
    for (const run of this.waiting) run();
    const [inner, findings] = audited(compiled, judge, '', this.parts);
    return new CheckedKind(inner, { judge, path: '', isWhole: true, givesOutput: this.side === 'output', findings });
  }

  /** The kind of the values that meet all the specs. Throws `NoValue` if there is none. */
  kind(specs: readonly Spec[], path: Path): Kind {
    const demands = demandsOf(specs);
    const key = demands.map((demand) => this.ids.get(demand) ?? this.ids.set(demand, this.ids.size).size - 1).join();
    const known = this.kinds.get(key);
    if (known) return known;
    if (this.depth >= DEEPEST) {
      const advice = 'Let it refer to itself by name, and not through a function that makes a new schema.';
      throw new CannotGenerate(`${path.slice(0, 40)}…`, 'it has no end', advice);
    }
    this.kinds.set(key, new LazyKind(() => this.kind(demands, path)));
    this.depth++;
    try {
      const kind = this.compile(demands, path);
      this.kinds.set(key, kind);
      return kind;
    } catch (thrown) {
      this.kinds.delete(key);
      throw thrown;
    } finally {
      this.depth--;
    }
  }

  /** The same for a field, an item or a member of a union: something that must turn up in accepted values. */
  part(specs: readonly Spec[], path: Path): Kind {
    const kind = this.kind(specs, path);
    if (!this.parts.has(kind)) this.parts.set(kind, path);
    return kind;
  }

  /** Only the values of `inner` that pass. A check that hardly ever says no is left to the whole validation. */
  checked(inner: Kind, judge: Judge, path: Path): Kind {
    // A check may well rule out a member of the union that it is on, but hardly every value of a field.
    const fields = new Map([...this.parts].filter(([, own]) => own !== path && own.startsWith(path)));
    if (inner.recursive) {
      this.waiting.push(() => audit(inner, judge, path, fields));
      return new CheckedKind(inner, { judge, path });
    }
    const [kind, findings] = audited(inner, judge, path, fields);
    return findings.accepted ? new CheckedKind(kind, { judge, path, findings }) : kind;
  }

  private compile(demands: readonly Demand[], path: Path): Kind {
    const without = (demand: Demand): Demand[] => demands.filter((other) => other !== demand);
    const [guesses] = only('guesses', demands);
    if (guesses) return this.guess(guesses, without(guesses), path);
    const [check] = only('check', demands);
    if (check) return this.checked(this.kind(without(check), path), check.judge, path);
    const [union] = only('union', demands);
    if (union) {
      const members = union.members.map((member) => () => this.part([member, ...without(union)], path));
      return choiceOf(members, path);
    }
    return this.plain(demands, path);
  }

  private plain(demands: readonly Demand[], path: Path): Kind {
    const sorts = [...new Set(demands.filter(isSort).map(({ type }) => type))];
    if (sorts.length > 1) throw new NoValue(path, `nothing is both of type ${sorts[0]} and of type ${sorts[1]}`);
    if (only('values', demands).length > 0) return valuesKind(demands, sorts[0], path);
    const [made] = only('made', demands);
    if (made) return madeKind(this.kind([made.from], path), made.make);
    if (sorts.length > 0) return BUILDERS[sorts[0]](demands, path, this);
    const [opaque] = only('opaque', demands);
    if (opaque) throw new CannotGenerate(path, `it is ${opaque.what}`);
    return only('kind', demands)[0]?.kind ?? ANY;
  }

  private guess({ members }: DemandOf<'guesses'>, others: readonly Demand[], path: Path): Kind {
    const kinds: Kind[] = [];
    const failures: Mistake[] = [];
    for (const member of members) {
      try {
        const kind = this.kind([member, ...others], path);
        // The first guess is all the input there is. It needs no help if it can be listed, and can get none if it recurs.
        if (member === members[0] && (kind.recursive || totalOf(kind.listing) < Infinity)) return kind;
        kinds.unshift(kind);
      } catch (thrown) {
        if (!(thrown instanceof Mistake)) throw thrown;
        failures.push(thrown);
      }
    }
    if (kinds.length === 0) throw failures[0];
    return new PartialKind(unionOf(kinds));
  }
}
