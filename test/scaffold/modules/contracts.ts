// Each of these is right, though its types allow inputs that it is not meant for.
export type Door = { status: 'shut' | 'open'; uses: number };
export const initialDoor: Door = { status: 'shut', uses: 0 };
export function door(state: Door, event: { type: 'push' } | { type: 'pull' }): Door {
  switch (state.status) {
    case 'shut':
      if (event.type === 'push') return { status: 'open', uses: state.uses + 1 };
      break;
    case 'open':
      if (event.type === 'pull') return { ...state, status: 'shut' };
  }
  throw new Error(`Unhandled ${event.type}`);
}

export type Seating = { rows: { taken: number }[] };
export const takenIn = (seating: Seating, row: number): number => seating.rows[row].taken;

type Reducer<S> = (state: S | undefined, action: { type: string; payload?: unknown }) => S;
export const volume: Reducer<{ level: number }> = (state = { level: 0 }, action) => {
  switch (action.type) {
    case 'turn':
      return { level: action.payload as number };
    default:
      return state;
  }
};

export class Perhaps<T> {
  private constructor(readonly held: T | null) {}
  static of<T>(value: T): Perhaps<T> {
    return new Perhaps(value);
  }
  static empty<T>(): Perhaps<T> {
    return new Perhaps<T>(null);
  }
  static fromText<T extends string>(text: T): Perhaps<T> {
    return new Perhaps(text || null);
  }
  map<U>(change: (value: T) => U): Perhaps<U> {
    return this.held === null ? Perhaps.empty() : Perhaps.of(change(this.held));
  }
}

export class BitSet {
  private bits = 0n;
  add(place: number): void {
    this.bits |= 1n << BigInt(place | 0);
  }
  has(place: number): boolean {
    return ((this.bits >> BigInt(place | 0)) & 1n) === 1n;
  }
}

export const encodeTally = (total: number): string => `${'V'.repeat(total / 5)}${'I'.repeat(total % 5)}`;
export const decodeTally = (marks: string): number => marks.replaceAll('V', 'IIIII').length;

export type Weight = { kilos: number };
export const formatWeight = (weight: Weight): string => `${weight.kilos.toFixed(1)}kg`;
export function parseWeight(text: string): Weight | undefined {
  const found = /^(\d{1,3}\.\d[0-4]?)kg$/.exec(text);
  return found ? { kilos: Number(found[1]) } : undefined;
}

export class Ticket {
  private readonly events: string[] = [];
  constructor(readonly subject: string) {}
  static open(subject: string): Ticket {
    const ticket = new Ticket(subject);
    ticket.events.push('opened');
    return ticket;
  }
  /** @internal */
  static blank(): Ticket {
    return undefined as never;
  }
  static fromJSON(json: { subject: string }): Ticket {
    return new Ticket(json.subject);
  }
  toJSON(): { subject: string } {
    return { subject: this.subject };
  }
}

export class TriageHeap<T> {
  private readonly waiting: T[] = [];
  constructor(private readonly options: { order: (a: T, b: T) => number }) {}
  queue(item: T): void {
    this.waiting.push(item);
  }
  dequeue(): T | undefined {
    return this.waiting.sort(this.options.order).shift();
  }
}

// Its text does not say whether it is signed.
export class Word {
  constructor(
    readonly count: number,
    readonly isSigned = false,
  ) {}
  static signed(count: number): Word {
    return new Word(count, true);
  }
  static fromDigits(digits: string, isSigned?: boolean): Word {
    return new Word(Number(digits), isSigned);
  }
  toDigits(): string {
    return String(this.count);
  }
}

// It keeps its text once it has made it.
export class Label {
  private shown?: string;
  constructor(readonly name: string) {}
  static parse(text: string): Label {
    return new Label(text.slice(1));
  }
  toString(): string {
    this.shown ??= `#${this.name}`;
    return this.shown;
  }
  equals(other: Label): boolean {
    return this.name === other.name;
  }
}

export const secondsToTicks = (seconds: number): number => Math.round(seconds * 60);
export const ticksToSeconds = (ticks: number): number => ticks / 60;

export const toBase64 = (base64url: string): string => base64url.replaceAll('-', '+');
export const fromBase64 = (text: string): string => text.replaceAll('+', '-');

export type Meter = { beats: number };
export const meterOf = (text: string): Meter => ({ beats: (/^(\d+)\//.exec(text) ?? [])[1].length });
// biome-ignore lint/suspicious/noExplicitAny: an untyped argument is the point
export const meterIn = (song: any): Meter => song.bars[0].meter;
