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
