// Checks the options of a smartConstructor, and turns them into an abstract type.
import { LIMITS } from '../../limits.js';
import { checkFunctions, checkKeys, checkWhole, Mistake, sortOf } from '../../mistake.js';
import { DISCARD } from '../../shape/build.js';
import type { Binder, Kind } from '../../shape/kind.js';
import { picksKind } from '../../shape/kinds/chain/picks.js';
import { type Call, Rejection, type Untyped } from '../../shape/kinds/chain/plan.js';
import { ChainKind } from '../../shape/kinds/chain.js';
import { bindSelf, LazyKind } from '../../shape/kinds/lazy.js';
import type { TupleKind } from '../../shape/kinds/product.js';
import { kindOf } from '../../shape/shape.js';
import { tupleKind } from '../../shape/t.js';
import { isThenable } from '../../value/inspect.js';
import { allowed, checkThrows, type Throws } from '../check-options.js';
import { Refutation } from '../refutation.js';
import { entriesOf } from '../suite.js';
import { ALLOWANCES } from './options.js';
import { type OutcomeReader, outcomeReader } from './outcome.js';
import { type AbstractType, CLAUSES, type Clause, type Maker, type Specified } from './type.js';

/** One call as the user wrote it, less its types. */
interface Written extends Readonly<Partial<Record<Clause | 'run' | 'mutate' | 'when', Untyped>>> {
  readonly args?: unknown;
  readonly result?: unknown;
  readonly allow?: unknown;
}

/** The options as the user wrote them, less their types. */
export interface WrittenOptions extends Written {
  readonly make?: Untyped;
  readonly constructors?: Readonly<Record<string, Written>>;
  readonly operations?: Readonly<Record<string, Written>>;
  readonly queries?: Readonly<Record<string, Written>>;
  readonly invariants?: Readonly<Record<string, Untyped>>;
  readonly throws?: Throws;
  readonly outcome?: boolean | Untyped;
  readonly unwrap?: Untyped;
  readonly view?: Untyped;
  readonly mutable?: boolean;
  readonly maxSteps?: number;
}

const BESIDE_MAKE = ['args', 'accepts', 'model', 'error', 'unwrap'] as const;
export const OPTION_KEYS = [
  ...['make', ...BESIDE_MAKE, 'constructors', 'throws', 'outcome', 'invariants', 'view'],
  ...['operations', 'queries', 'mutable', 'maxSteps', 'allow'],
];
const CONSTRUCTOR_FUNCTIONS = ['run', 'accepts', 'model', 'error'];
const OPERATION_FUNCTIONS = ['run', 'mutate', 'when', 'model', 'returns', 'ensures', 'error'];
const QUERY_FUNCTIONS = ['run', 'when', 'model', 'ensures'];
/** The picks for a function whose parameters cannot be counted. */
const USUAL_ARITY = 2;

export function declareType(where: string, name: string, options: WrittenOptions): AbstractType {
  checkOptions(where, options);
  const { view, unwrap, mutable = false, maxSteps = Infinity } = options;
  const self: Kind = new LazyKind(() => values);
  const declarer = new Declarer(where, name, options, bindSelf(self));
  const named = (key: 'constructors' | 'operations' | 'queries'): [string, Written][] =>
    entriesOf(`${where}: ${key}`, options[key]);

  const { args, make: run, accepts, model, error } = options;
  const constructors = [
    ...(run ? [declarer.maker('make', { args, run, accepts, model, error }, true)] : []),
    ...named('constructors').map(([label, written]) => declarer.maker(label, written, false)),
  ];
  const operations = named('operations').map(([label, written]) => declarer.operation(label, written));
  const queries = named('queries').map(([label, written]) => declarer.query(label, written));
  if (constructors.length === 0) throw new Mistake(`${where}: constructors is empty. Give it one, or write make.`);
  const labels = [...constructors, ...operations, ...queries].map(({ label }) => label);
  const twice = labels.find((label, index) => labels.indexOf(label) !== index);
  if (twice !== undefined) throw new Mistake(`${where} has two calls named "${twice}". Rename one.`);

  const values = new ChainKind<Specified>({ name, constructors, operations, view, maxSteps }, declarer.isOpen);
  const invariants = Object.entries(options.invariants ?? {}).map(([name, holds]) => ({
    name,
    law: `invariant/${name}`,
    holds,
  }));
  const readsOutcomes = Boolean(options.outcome);
  return {
    name,
    values,
    self,
    constructors,
    operations,
    queries,
    invariants,
    unwrap,
    view,
    read: view ?? unwrap,
    mutable,
    usesMutate: operations.some(({ role }) => role === 'mutate'),
    maxSteps,
    readsOutcomes,
  };
}

function checkOptions(where: string, options: WrittenOptions): void {
  const { throws, outcome = false, mutable = false, invariants, constructors, make } = options;
  checkFunctions(where, options, constructors ? [] : ['make'], ['make', 'accepts', 'unwrap', 'view', 'model', 'error']);
  const stray = make ? undefined : BESIDE_MAKE.find((key) => options[key] !== undefined);
  if (stray)
    throw new Mistake(`${where}: "${stray}" belongs to make, and there is no make. Write one, or take it out.`);
  checkWhole(`${where}: maxSteps`, options.maxSteps, 1, LIMITS.length);
  const refuse = (key: string, wanted: string, found: unknown): never => {
    throw new Mistake(`${where}: ${key} must be ${wanted}, but is ${sortOf(found)}.`);
  };
  checkThrows(where, throws);
  if (typeof outcome !== 'boolean' && typeof outcome !== 'function') refuse('outcome', 'true or a function', outcome);
  if (typeof mutable !== 'boolean') refuse('mutable', 'true or false', mutable);
  const names = entriesOf(`${where}: invariants`, invariants).map(([name]) => name);
  checkFunctions(`${where}: invariants`, invariants ?? {}, names);
}

/** Declares the calls of one type. */
class Declarer {
  /** Whether some argument refers, through `t.lazy`, to a shape that may hold this type. */
  isOpen = false;
  private readonly throws: Throws;

  constructor(
    private readonly where: string,
    private readonly typeName: string,
    private readonly options: WrittenOptions,
    private readonly bind: Binder,
  ) {
    this.throws = options.throws ?? false;
  }

  maker(name: string, written: Written, isMake: boolean): Maker {
    this.check(name, written, CONSTRUCTOR_FUNCTIONS, ['run'], []);
    const declared = this.row(name, isMake ? written.args : (written.args ?? []));
    if (declared.usesSelf) throw new Mistake(`${this.where}: ${name} cannot take t.self. Make that an operation.`);
    const call = this.specify(name, 'constructor', written, this.throws);
    const plain = { accepts: written.accepts && 'accepts', error: written.error && 'error' };
    const args = declared.rebuild(this.bind);
    return { ...call, args, kind: args, laws: isMake ? { ...call.laws, ...plain } : call.laws };
  }

  operation(name: string, written: Written): Specified {
    const { run, mutate, returns, result } = Object(written) as Written;
    this.check(name, written, OPERATION_FUNCTIONS, mutate ? [] : ['run'], ['result']);
    const refuse = (fault: string): never => {
      throw new Mistake(`${this.where}: ${name} ${fault}`);
    };
    if (run && mutate) refuse('has both run and mutate. Keep run if it gives the next value, or else mutate.');
    if (returns && !mutate) refuse('has returns, which is the answer of mutate. What run gives is checked by model.');
    if (result !== undefined && !returns) refuse('has a result, but no returns whose answers it would compare.');
    return { ...this.specify(name, mutate ? 'mutate' : 'run', written, this.throws), ...this.arguments(name, written) };
  }

  /** A query may answer anything, so it rejects only by a throw, and only of a named class: `true` would hide its bugs. */
  query(name: string, written: Written): Specified {
    this.check(name, written, QUERY_FUNCTIONS, Object(written).ensures ? ['run'] : ['run', 'model'], ['result']);
    const call = this.specify(name, 'query', written, this.throws !== true && this.throws);
    return { ...call, ...this.arguments(name, written) };
  }

  private check(name: string, written: Written, functions: string[], required: string[], others: string[]): void {
    checkKeys(`${this.where}: ${name}`, written, ['args', ...functions, ...others, 'allow']);
    checkFunctions(`${this.where}: ${name}`, written, required, functions);
  }

  private row(name: string, shapes: unknown): TupleKind {
    const declared = tupleKind(`${this.where}: the args of ${name}`, shapes);
    this.isOpen ||= declared.recursive;
    return declared;
  }

  private arguments(name: string, { args = [], run, mutate, model }: Written): Pick<Call, 'args' | 'kind'> {
    const rowOf = (shapes: unknown): TupleKind => {
      const declared = this.row(name, shapes);
      return declared.usesSelf || declared.recursive ? declared.rebuild(this.bind) : declared;
    };
    if (typeof args !== 'function') {
      const kind = rowOf(args);
      return { args: kind, kind };
    }
    const arity = Math.max(...[run, mutate, model].map((one) => one?.length ?? 0)) - 1;
    return {
      kind: picksKind(arity > 0 ? arity : USUAL_ARITY),
      args(value) {
        const shapes: unknown = args(value);
        return isThenable(shapes) ? shapes.then(rowOf) : rowOf(shapes);
      },
    };
  }

  private specify(
    name: string,
    role: Call['role'],
    written: Written,
    throws: Throws,
  ): Omit<Specified, 'args' | 'kind'> {
    const { where, options } = this;
    const { when, accepts, model, returns, ensures, error, result } = written;
    const source = (written.mutate ?? written.run) as Untyped;
    const title = `${this.typeName}.${name}`;
    const stated = CLAUSES.filter((clause) => written[clause] || (clause === 'accepts' && when));
    const needsView = stated.find((clause) => clause !== 'accepts' && (clause !== 'error' || role !== 'constructor'));
    if (needsView && !options.view)
      throw new Mistake(`${where}: the ${needsView} of ${name} needs a view, to read values as plain data.`);

    const givesValue = role === 'constructor' || role === 'run';
    let isAsync = false;
    let isWrapped = false;
    const readOutcome = givesValue ? outcomeReader(title, options.outcome ?? false) : same;
    const read: OutcomeReader = (result) => {
      const value = readOutcome(result);
      isWrapped ||= !Object.is(value, result) && !(value instanceof Rejection);
      return value;
    };
    return {
      ...{ label: name, name, title, role, source, when, accepts, ensures, error },
      run: catching(source, throws, read, () => {
        isAsync = true;
      }),
      isAsync: () => isAsync,
      isWrapped: () => isWrapped,
      model: model && role !== 'constructor' ? catching(model, throws, same) : model,
      returns: returns && catching(returns, throws, same),
      laws: Object.fromEntries(stated.map((clause) => [clause, `${clause}/${name}`])),
      result: result === undefined ? undefined : kindOf(result, `${where}: the result of ${name}`).guide,
      allowed: new Set([
        ...allowed(where, options.allow, ALLOWANCES),
        ...allowed(`${where}: ${name}`, written.allow, ALLOWANCES),
      ]),
    };
  }
}

const same: OutcomeReader = (result) => result;

/** Reads what `run` gives, now or once it has come, and gives a `Rejection` in place of a throw that `throws` declares. */
function catching(run: Untyped, throws: Throws, read: OutcomeReader, onPromise?: () => void): Untyped {
  const reject = (thrown: unknown): Rejection => {
    const isOurs = thrown === DISCARD || thrown instanceof Mistake || thrown instanceof Refutation;
    if (isOurs || !(typeof throws === 'function' ? thrown instanceof throws : throws)) throw thrown;
    return new Rejection(thrown, true);
  };
  return (...args) => {
    let result: unknown;
    try {
      result = run(...args);
    } catch (thrown) {
      return reject(thrown);
    }
    if (!isThenable(result)) return read(result);
    onPromise?.();
    return Promise.resolve(result).then(read, reject);
  };
}
