// A bug is stated once, without any tool's names, so that every tool gets the same code and the same inputs.

export type Domain =
  | { readonly is: 'int'; readonly min: number; readonly max: number }
  | { readonly is: 'text' | 'json' }
  | { readonly is: 'label'; readonly label: string }
  | { readonly is: 'list'; readonly item: Domain }
  | { readonly is: 'either'; readonly options: readonly Domain[] }
  | { readonly is: 'record'; readonly fields: Readonly<Record<string, Domain>> };

/** A domain, and the type of its values. */
export type Of<T> = Domain & { readonly value?: T };
type ValueOf<D> = D extends Of<infer T> ? T : never;
type Fields = Record<string, Of<unknown>>;
type Values<F> = { [K in keyof F]: ValueOf<F[K]> };

export const int = (min = -(2 ** 31), max = 2 ** 31 - 1): Of<number> => ({ is: 'int', min, max });
export const text: Of<string> = { is: 'text' };
export const json: Of<unknown> = { is: 'json' };
export const list = <T>(item: Of<T>): Of<T[]> => ({ is: 'list', item });
export const record = <F extends Fields>(fields: F): Of<Values<F>> => ({ is: 'record', fields });

/** Records that are told apart by their `type`. */
export function actions<A extends Record<string, Fields>>(
  byType: A,
): Of<{ [K in keyof A]: { type: K } & Values<A[K]> }[keyof A]> {
  const options = Object.entries(byType).map(([label, fields]) => record({ type: { is: 'label', label }, ...fields }));
  return { is: 'either', options };
}

export type Release = 'broken' | 'fixed';

/** The piece of code that has the bug, and its lawful twin. Neither can see the other's constants. */
interface Twins<Code> {
  readonly name: string;
  readonly broken: Code;
  readonly fixed: NoInfer<Code>;
}

export interface Property<Code = unknown, T = unknown> extends Twins<Code> {
  readonly input: Of<T>;
  holds(code: Code, input: T): boolean;
}

export interface Machine<Code = unknown, State = unknown, Action = unknown> extends Twins<Code> {
  readonly action: Of<Action>;
  start(): State;
  step(code: Code, state: State, action: Action): NoInfer<State>;
  invariant(state: State): boolean;
}

export type Bug = Property | Machine;

export const property = <Code, T>(bug: Property<Code, T>): Bug => bug as Bug;
export const machine = <Code, State, Action>(bug: Machine<Code, State, Action>): Bug => bug as Bug;

/** A bug as a test of one input, which for a machine is a list of actions. */
export function asTest(bug: Bug, release: Release): { input: Domain; holds(input: unknown): boolean } {
  if ('input' in bug) return { input: bug.input, holds: (input) => bug.holds(bug[release], input) };
  const holds = (taken: unknown[]): boolean => {
    let state = bug.start();
    return taken.every((action) => {
      state = bug.step(bug[release], state, action);
      return bug.invariant(state);
    });
  };
  return { input: list(bug.action), holds };
}
