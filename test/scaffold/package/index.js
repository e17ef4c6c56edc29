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
