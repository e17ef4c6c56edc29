// A small binary format for JSON-like values: a tag, then a varint for each length and integer.

export type Value = null | boolean | number | string | readonly Value[];

const NULL = 0;
const FALSE = 1;
const TRUE = 2;
const INTEGER = 3;
const TEXT = 4;
const LIST = 5;

function writeVarint(bytes: number[], number: number): void {
  let rest = number;
  while (rest >= 128) {
    bytes.push((rest % 128) + 128);
    rest = Math.floor(rest / 128);
  }
  bytes.push(rest);
}

function write(bytes: number[], value: Value): void {
  if (value === null) bytes.push(NULL);
  else if (typeof value === 'boolean') bytes.push(value ? TRUE : FALSE);
  else if (typeof value === 'number') {
    bytes.push(INTEGER);
    writeVarint(bytes, value < 0 ? -2 * value - 1 : 2 * value);
  } else if (typeof value === 'string') {
    bytes.push(TEXT);
    writeVarint(bytes, value.length);
    for (let index = 0; index < value.length; index++) writeVarint(bytes, value.charCodeAt(index));
  } else {
    bytes.push(LIST);
    writeVarint(bytes, value.length);
    for (const item of value) write(bytes, item);
  }
}

export function encode(value: Value): Uint8Array {
  const bytes: number[] = [];
  write(bytes, value);
  return Uint8Array.from(bytes);
}

class Reader {
  private offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  value(): Value {
    switch (this.byte()) {
      case NULL:
        return null;
      case FALSE:
        return false;
      case TRUE:
        return true;
      case INTEGER: {
        const zigzag = this.varint();
        return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
      }
      case TEXT:
        return this.several(() => String.fromCharCode(this.varint())).join('');
      case LIST:
        return this.several(() => this.value());
      default:
        throw new RangeError('unknown tag');
    }
  }

  private several<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.varint(); left > 0; left--) items.push(read());
    return items;
  }

  private varint(): number {
    let number = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      number += (byte % 128) * scale;
      if (byte < 128) return number;
    }
  }

  private byte(): number {
    if (this.isAtEnd) throw new RangeError('cut short');
    return this.bytes[this.offset++];
  }
}

export function decode(bytes: Uint8Array): Value {
  const reader = new Reader(bytes);
  const value = reader.value();
  if (!reader.isAtEnd) throw new RangeError('bytes left over');
  return value;
}
