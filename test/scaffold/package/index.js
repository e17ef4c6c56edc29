function refuse(why) {
  throw new Error(why);
}

export class Perhaps {
  constructor(isFull, item) {
    this.items = isFull ? [item ?? refuse('no item')] : [];
  }
  static some = (item) => new Perhaps(true, item);
  static none = () => new Perhaps(false);
  map(change) {
    return this.match({ some: (item) => Perhaps.some(change(item)), none: Perhaps.none });
  }
  match({ some, none }) {
    return this.items.length > 0 ? some(this.items[0]) : none();
  }
}

export class Amount {
  constructor(value) {
    this.value = Number(value);
  }
  static sqrt = (value) => new Amount(Math.sqrt(value));
  static plus = (one, other) => new Amount(one.value ?? refuse('no amount')).plus(other);
  static UNKNOWN = new Amount(Number.NaN);
  clone() {
    return new Amount(this.value);
  }
  plus(other) {
    this.value += other.value;
    return this;
  }
  minus(other) {
    this.value -= other.value;
    return this;
  }
  compare(other) {
    return Math.sign(this.value - other.value);
  }
}

export class Cache {
  entries = new Map();
  constructor({ maxSize = 1 } = {}) {
    this.maxSize = maxSize;
  }
  set(key, value) {
    if (value === undefined) return this;
    if (this.entries.set(key, value).size > this.maxSize) this.entries.clear();
    return this;
  }
  get(key) {
    return this.entries.get(key);
  }
}

export const formatMove = ({ from, to }) => `${from}-${to}`;
export function parseMove(text) {
  const [, from, to] = /^([a-h]\d)-([a-h]\d)$/.exec(text) ?? refuse('no move');
  return { from, to };
}

export const formatPath = ({ steps }) => steps.join('/');
export const parsePath = (text) => ({ steps: text.split('/') });

export const stringify = (value) => JSON.stringify(value, (key, part) => (key === '__proto__' ? refuse(key) : part));
export const parse = (text) => JSON.parse(text);

export const toLetters = (bytes) => Buffer.from(bytes).toString('hex');
export const fromLetters = (letters) => [...Buffer.from(letters, 'hex')];

export const encodeLine = (text) => (text.includes('\n') ? refuse('a line break') : `${text}\n`);
export const decodeLine = (line) => line.slice(0, -1);

// The one bug: it throws on good input.
export const encodeDigits = (data) => (data.length === 2 ? refuse('two bytes') : JSON.stringify([...data]));
export const decodeDigits = (text) => Uint8Array.from(JSON.parse(text));

export class MinHeap {
  items = [];
  push(item) {
    this.items.push(item);
  }
  pop() {
    return this.items.sort((a, b) => a - b).shift() ?? 0;
  }
}

export class Peg {}
export class PegList {
  pegs = [];
  append(peg) {
    this.pegs.push(Object.assign(peg, { isHeld: true }));
  }
  toArray() {
    return this.pegs;
  }
}

export const of = (item) => ({ map: (change) => of(change(item)) });

export class Day {
  static of = (ordinal) => Object.assign(new Day(), { ordinal, isValid: ordinal > 0 });
  equals(other) {
    return this.isValid && this.ordinal === other.ordinal;
  }
}

export const packCounts = (value) => Buffer.from(stringify(value).replaceAll('true', '1'));
export const unpackCounts = (bytes) => parse(String(bytes));

export const formatWords = (words) => words.join(' ');
export const parseWords = (text) => text.split(' ').filter(Boolean);

export const formatRows = (rows) => rows.map((row) => row.join('\t')).join('\n');
export const parseRows = (text) => text.split('\n').map((line) => line.split('\t').map((cell) => cell.trim()));

export const encodeSpot = (spot) => spot.map((part) => part.toFixed(2)).join();
export const decodeSpot = (text) => text.split(',').map(Number);

export const encodeTrack = (spots) => spots.map(([x, y]) => encodeSpot([x, y])).join(' ');
export const decodeTrack = (text) => parseWords(text).map(decodeSpot);

export const slice = ({ initial, reducers }) => ({
  actions: Object.fromEntries(
    Object.keys(reducers).map((key) => [key, (payload) => ({ type: `slice/${key}`, payload })]),
  ),
  reducer(state = initial, action) {
    const draft = structuredClone(state);
    reducers[action.type.slice('slice/'.length)]?.(draft, action);
    return draft;
  },
});
