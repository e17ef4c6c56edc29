// No law would be true of most of these, and the summary says why. The rest are right, and get crash checks.
export type Fork = { left?: Fork; right?: Fork; leaf: number };
export const toLeaves = (fork: Fork): number[] => [fork.leaf];
export const fromLeaves = (leaves: number[]): Fork => ({ leaf: leaves.length });

export class Ratio {
  constructor(
    readonly top: number,
    readonly bottom: number,
  ) {}
  static fromNumber(value: number): Ratio {
    return new Ratio(value, 1);
  }
  toNumber(): number {
    return this.top - this.bottom;
  }
  merge(other: Ratio): Ratio {
    return new Ratio(this.top / 2 + other.top / 2, 1);
  }
  compare(other: Ratio): number {
    if (other.bottom !== this.bottom) throw new RangeError('unlike ratios');
    return this.top - other.top;
  }
}

export const formatAge = (days: number): string => `${Math.round(days / 7)}w`;
export const parseAge = (text: string): number => 7 * Number.parseInt(text, 10);
export const normalizeShare = (share: number): number => share / 100;
export function trimCode(text: string): string {
  if (text === '') throw new RangeError('no code');
  return text.trim();
}

export class EvenStack {
  private readonly held: number[] = [];
  push(item: number): void {
    if (item % 2 !== 0) throw new RangeError('odd');
    this.held.push(item);
  }
  pop(): number | undefined {
    return this.held.pop();
  }
}

export class Task<T> {
  constructor(readonly run: () => T) {}
  map<U>(change: (item: T) => U): Task<U> {
    return new Task(() => change(this.run()));
  }
}

export const session = (state: number, action: { type: string }): number => state + action.type.length;

export type Mood = 'calm' | 'cross';
export function* moods(mood: Mood): Generator<string> {
  yield { calm: 'a', cross: 'b' }[mood];
}
export function sulk(mood: Mood): void {
  ({ calm: [], cross: [] })[mood].pop();
}
export function rate(mood: Mood): number {
  if (mood === 'calm') return 1;
  if (mood === 'cross') return 2;
  throw new Error(`Unknown mood ${mood}`);
}

type Twig = { name: string; twigs: Twig[] };
export type Parcel = {
  tree: Twig;
  weights: Map<string, number>;
  failure: Error;
  data: Buffer;
  later: Promise<boolean>;
  extra: object;
  byRow: Record<number, string>;
  route: [number, ...string[]];
  // biome-ignore lint/complexity/noBannedTypes: people write this for boolean
  isFragile: Boolean;
  checkBytes: number[];
};
export const labelOf = (parcel: Parcel): string => 'lh'[Math.sign(parcel.weights.size)].trim();
