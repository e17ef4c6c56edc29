// A spec in, a kind out.
import { Mistake } from '../../mistake.js';
import type { Kind } from '../../shape/kind.js';
import { ANY } from '../../shape/kinds/anything.js';
import { LazyKind } from '../../shape/kinds/lazy.js';
import { totalOf } from '../../shape/listing.js';
import { CannotGenerate, NoValue, type Path } from '../path.js';
import {
  type Demand,
  type DemandOf,
  demandsOf,
  isSort,
  only,
  possibleDemandsOf,
  type Sort,
  type Spec,
} from '../spec.js';
import { type Judge, judgeBy } from '../standard.js';
import { arrayKind, mapKind, setKind } from './arrays.js';
import { audit, type Findings } from './audit.js';
import { CheckedKind } from './checked.js';
import { choiceOf, madeKind, PartialKind, unionOf, valuesKind } from './choices.js';
import { bigintKind, dateKind, numberKind } from './numbers.js';
import { objectKind } from './objects.js';
import type { Parts, Side } from './parts.js';
import { attempt, rawKind } from './raw.js';
import { withRepeatedField } from './repeated.js';
import { stringKind } from './strings.js';
import { WidenedKind } from './widened.js';

const BUILDERS: Record<Sort['type'], (demands: readonly Demand[], path: Path, compiler: Parts) => Kind> = {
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

/** A kind with its audit. One whose values seldom pass, or never, is tried with a field that repeats another. */
function audited(kind: Kind, judge: Judge, path: Path, parts: ReadonlyMap<Kind, Path>): [Kind, Findings] {
  const repeating = (passed?: Findings['accepted']): [Kind, Findings] | undefined => {
    const repeated = kind.recursive ? undefined : withRepeatedField(kind, judge, path, passed);
    return repeated && [new PartialKind(repeated), audit(repeated, judge, path, parts)];
  };
  let findings: Findings;
  try {
    findings = audit(kind, judge, path, parts);
  } catch (thrown) {
    const second = thrown instanceof CannotGenerate && repeating();
    if (!second) throw thrown;
    return second;
  }
  return (findings.accepted && !findings.isComplete && repeating(findings.accepted)) || [kind, findings];
}

/** Both kinds, or the one that can be generated. If neither can, the reason is the usual one's. */
function widened(compileUsual: () => Kind, compileRare: () => Kind, rarity?: number): Kind {
  const rare = attempt(compileRare);
  if (!rare) return compileUsual();
  // A few odd values are no stand-in for a part that cannot be generated.
  const usual = totalOf(rare.listing) === Infinity || rare.recursive ? attempt(compileUsual) : compileUsual();
  return usual ? new WidenedKind(usual, rare, rarity) : rare;
}

/** Compiles one schema. */
export class Compiler implements Parts {
  private readonly ids = new Map<Demand, number>();
  /** By the ids of their demands. One that is still being compiled is a reference to what it will be. */
  private readonly kinds = new Map<string, Kind>();
  private readonly parts = new Map<Kind, Path>();
  /** Audits of recursive parts, which have to wait until there is all of the schema. */
  private readonly waiting: (() => unknown)[] = [];
  private depth = 0;
  private isPartial = false;

  constructor(readonly side: Side) {}

  /** The kind for a whole schema, each value of which has passed `judge`. */
  whole(spec: Spec, judge: Judge): Kind {
    const compiled = this.kind([spec], '');
    for (const run of this.waiting) run();
    const [inner, findings] = audited(compiled, judge, '', this.parts);
    const givesOutput = this.side === 'output';
    const kind = new CheckedKind(inner, { judge, path: '', isWhole: true, givesOutput, findings });
    return this.isPartial ? new PartialKind(kind) : kind;
  }

  leaveSomeOut(): void {
    this.isPartial = true;
  }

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

  part(specs: readonly Spec[], path: Path): Kind {
    const kind = this.kind(specs, path);
    if (!this.parts.has(kind)) this.parts.set(kind, path);
    return kind;
  }

  /** A check that hardly ever says no is left to the whole validation. */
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
    if (only('partial', demands).some(({ isInputOnly }) => !isInputOnly || this.side === 'input')) this.leaveSomeOut();
    // The last is that of the outermost schema.
    const raw = only('raw', demands).at(-1);
    if (raw) return this.withRaw(raw, without(raw), path);
    const [guesses] = only('guesses', demands);
    if (guesses) return this.guess(guesses, without(guesses), path);
    const [check] = only('check', demands);
    if (check) return this.checked(this.kind(without(check), path), check.judge, path);
    const [union] = only('union', demands);
    if (union) {
      const members = union.members.map((member) => () => this.part([member, ...without(union)], path));
      return this.withoutUnsteady(choiceOf(members, path), demands, path);
    }
    const [either] = only('either', demands);
    if (either) {
      const kindOf = (spec: Spec) => (): Kind => this.kind([spec, ...without(either)], path);
      return widened(kindOf(either.usual), kindOf(either.rare));
    }
    return this.plain(demands, path);
  }

  private withRaw(raw: DemandOf<'raw'>, others: readonly Demand[], path: Path): Kind {
    if (this.side === 'output' && !raw.changesOutput) return this.kind(others, path);
    this.leaveSomeOut();
    return widened(
      () => this.kind(others, path),
      () => rawKind(raw, others, path, this),
      raw.rarity,
    );
  }

  /** On the way to an output, leaves out the members of a union that would call for a random default. */
  private withoutUnsteady(kind: Kind, demands: readonly Demand[], path: Path): Kind {
    const possible = this.side === 'output' ? possibleDemandsOf(demands) : [];
    const triggers = only('unsteady', possible).flatMap((demand) => demand.triggers);
    if (!only('values', possible).some(({ values }) => values.some((value) => triggers.includes(value)))) return kind;
    const judge = judgeBy((value) => !triggers.includes(value), 'it calls for a default that is random');
    return new CheckedKind(kind, { judge, path });
  }

  private plain(demands: readonly Demand[], path: Path): Kind {
    const sorts = [...new Set(demands.filter(isSort).map(({ type }) => type))];
    if (sorts.length > 1) throw new NoValue(path, `nothing is both of type ${sorts[0]} and of type ${sorts[1]}`);
    if (only('values', demands).length > 0) return valuesKind(demands, sorts[0], path);
    const [made] = only('made', demands);
    if (made) return new PartialKind(madeKind(this.kind([made.from], path), made.make));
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
