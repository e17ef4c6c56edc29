export const encodeHex = (data: Uint8Array | string): string =>
  [...(typeof data === 'string' ? Buffer.from(data) : data)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
export const decodeHex = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

export const properties = {
  stringify: (fields: object, separator = '='): string =>
    Object.entries(fields)
      .map(([key, value]) => `${key}${separator}${value}\n`)
      .join(''),
  parse: <T extends object>(text: string): T =>
    Object.fromEntries([...text.matchAll(/(\w+)=(.*)\n/g)].map(([, key, value]) => [key, value])),
};

export const latin1 = {
  encode(text: string): number[] {
    const codes = [...text].map((one) => one.codePointAt(0) ?? 0);
    if (codes.some((one) => one > 255)) throw new RangeError('not Latin-1');
    return codes;
  },
  decode: (codes: number[]): string => codes.map((one) => String.fromCharCode(one)).join(''),
};

export interface Build {
  major: number;
  patch: number;
  labels?: string[];
}
export const formatBuild = ({ major, patch, labels }: Build): string => JSON.stringify([major, patch, labels]);
export function parseBuild(text: string): Build {
  const [major, patch, labels] = JSON.parse(text);
  return { major, patch, labels: labels ?? [] };
}

export class Span {
  constructor(
    readonly start: number,
    readonly end: number,
  ) {}
  toJSON(): { start: number; end: number } {
    return { start: this.start, end: this.end };
  }
  static fromJSON(json: { start: number; end: number }): Span {
    return new Span(json.start, json.end);
  }
}

// Neither brand has a maker but from the other.
export type Inches = number & { _brand: 'inches' };
export type Points = number & { _brand: 'points' };
export const inchesToPoints = (length: Inches): Points => (length * 72) as Points;
export const pointsToInches = (length: Points): Inches => (length / 72) as Inches;

const quote = (cell: string): string => cell.replace(/[%\t\n]/g, encodeURIComponent);
const unquoted = (cell: string): string => cell.replace(/%../g, decodeURIComponent);
// Every kind of line end is read as a line feed, even within a cell.
export const table = {
  format: (rows: string[][]): string => rows.map((row) => `${row.map(quote).join('\t')}\n`).join(''),
  parse: (text: string): string[][] =>
    text
      .replace(/\r\n?/g, '\n')
      .split('\n')
      .slice(0, -1)
      .map((line) => line.split('\t').map(unquoted)),
};

type Layout = { order?: 'big' | 'little' };
const arranged = (bytes: number[], { order }: Layout): number[] => (order === 'little' ? bytes.reverse() : bytes);
export const packBytes = (data: Uint8Array, layout: Layout = {}): string => JSON.stringify(arranged([...data], layout));
export const unpackBytes = (text: string, layout: Layout = {}): Uint8Array =>
  Uint8Array.from(arranged(JSON.parse(text), layout));

export const saveBuffer = (buffer: ArrayBuffer): number[] => [...new Uint8Array(buffer)];
export const loadBuffer = (numbers: number[]): ArrayBuffer => Uint8Array.from(numbers).buffer;

export const encodeOctal = (buffer: ArrayBufferLike): string =>
  Array.from(new Uint8Array(buffer), (one) => one.toString(8).padStart(3, '0')).join('');
export const decodeOctal = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/.../g) ?? [], (one) => Number.parseInt(one, 8));
