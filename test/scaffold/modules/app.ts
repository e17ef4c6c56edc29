export type Basket = { items: string[]; coupon: string | null };
export type BasketAction = { type: 'add'; item: string } | { type: 'clear' };
export const initialBasket: Basket = { items: [], coupon: null };
export function basketReducer(state: Basket, action: BasketAction): Basket {
  switch (action.type) {
    case 'add':
      return { ...state, items: [...state.items, action.item] };
    case 'clear':
      return { items: [], coupon: null };
  }
}

// Only its code says which actions there are.
const RENAME = 'profile/RENAME';
export function profile(state = { name: '' }, action: { type: string; name?: string }): { name: string } {
  switch (action.type) {
    case RENAME:
      return { name: action.name ?? state.name };
    case 'profile/FORGET':
      return { name: '' };
    default:
      return state;
  }
}

class Checked<T> {
  constructor(
    readonly isSuccess: boolean,
    private readonly held?: T,
    readonly error?: string,
  ) {
    if (!isSuccess && !error) throw new Error('A failure needs a reason');
  }
  getValue(): T {
    return this.held as T;
  }
}
const isLong = (text: string): boolean => text.slice(8) !== '';
export class Nickname {
  private constructor(readonly value: string) {}
  static create(text: string): Checked<Nickname> {
    if (isLong(text)) return new Checked<Nickname>(false, undefined, 'too long');
    return new Checked(true, new Nickname(text));
  }
}

abstract class Validated<P> {
  constructor(protected readonly props: P) {
    this.validate(props);
  }
  protected validate(_: P): void {}
}
export class Town extends Validated<{ name: string }> {
  get name(): string {
    return this.props.name;
  }
  protected override validate({ name }: { name: string }): void {
    if (name === '') throw new RangeError('A town has a name');
  }
}

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));
export const normalizeSpaces = (text: string): string => text.replace(/ +/g, ' ');

export type Rank = { tier: number; score: number };
export const compareRanks = (a: Rank, b: Rank): number => Math.sign(a.tier - b.tier) || Math.sign(a.score - b.score);
export const lessThan = (a: Rank, b: Rank): boolean => compareRanks(a, b) < 0;

export type Tally = { sum: number; names: string[] };
export const emptyTally: Tally = { sum: 0, names: [] };
export const merge = (a: Tally, b: Tally): Tally => ({ sum: a.sum + b.sum, names: [...a.names, ...b.names] });

export type Offset = [number, number] & { _brand: 'offset' };
export const offset = (x: number, y: number): Offset => [x, y] as Offset;
export const add = (a: Readonly<Offset>, b: Readonly<Offset>): Offset => offset(a[0] + b[0], a[1] + b[1]);
export const subtract = (a: Offset, b: Offset): Offset => offset(a[0] - b[0], a[1] - b[1]);

export type Extent = [number, number] & { _brand: 'extent' };
export const extent = (width: number, height: number): Extent => [width, height] as Extent;
export const plus = (one: Readonly<Extent>, other: Readonly<Extent>): Extent =>
  extent(one[0] + other[0], one[1] + other[1]);

export type Note = { text: string; isRead: boolean };
export function notes(state: Note[] = [], action: { type: string; text?: string }): Note[] {
  switch (action.type) {
    case 'write':
      return [...state, { text: action.text ?? '', isRead: false }];
    case 'read':
      return state.map((note) => ({ ...note, isRead: true }));
    default:
      return state;
  }
}

export function level(count = 0, action: { type: string }): number {
  switch (action.type) {
    case 'raise':
      return count + 1;
    default:
      return count;
  }
}
