export interface Version {
  major: number;
  minor: number;
  patch: number;
}

export const formatVersion = ({ major, minor, patch }: Version): string => `${major}.${minor}.${patch}`;

export function parseVersion(text: string): Version | undefined {
  const found = /^(\d+)\.(\d+)\.(\d+)$/.exec(text);
  return found ? { major: Number(found[1]), minor: Number(found[2]), patch: Number(found[3]) } : undefined;
}

export interface Range {
  readonly low: number;
  readonly high: number;
}

export const Range = {
  create(low: number, high: number): Range | Error {
    return low <= high ? { low, high } : new Error('low is above high');
  },
  width(range: Range): number {
    return range.low <= range.high ? range.high - range.low : unreachable();
  },
};

function unreachable(): never {
  throw new Error('unreachable');
}

export const encode = async (text: string): Promise<Uint8Array> => new TextEncoder().encode(text);
export const decode = async (bytes: Uint8Array): Promise<string> =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

export interface Draft {
  title: string;
  note?: string;
}

export const draftToRow = ({ title, note }: Draft): { title: string; note: string | null } => ({
  title,
  note: note ?? null,
});

export function draftFromRow(row: { title: string; note: string | null }): Draft | undefined {
  if (typeof row.title !== 'string') return undefined;
  return row.note === null ? { title: row.title } : { title: row.title, note: row.note };
}
