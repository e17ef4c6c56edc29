export interface Parcel {
  method: 'post' | 'courier' | 'pickup';
  count: number;
}
const FEES: Record<string, number> = { post: 3, courier: 8 };
const ICONS: Record<string, string> = { post: 'P', courier: 'C', pickup: 'U' };
export const cost = (parcel: Parcel): number => FEES[parcel.method] * parcel.count;
export const icon = (parcel: Parcel): string => `[${ICONS[parcel.method]}]`;
export const guarded = (parcel: Parcel): number => (parcel.method in FEES ? FEES[parcel.method] + 1 : 0);

export function days({ method }: Parcel): number {
  switch (method) {
    case 'post':
      return 3;
    case 'courier':
      return 1;
    default:
      throw new TypeError(`Cannot deliver: invalid argument ${method}`);
  }
}

export type Handle = string & { readonly __brand: 'Handle' };
export const isHandle = (text: string): text is Handle => /^[a-z]+(-[a-z]*)*$/.test(text);
export const initials = (handle: Handle): string[] => handle.split('-').map((word) => word[0].toUpperCase());

export type Cursor = string & { readonly __brand: 'Cursor' };
export const START = 'a' as Cursor;
export const next = (cursor: Cursor | null = null): Cursor => `${cursor ?? ''}a` as Cursor;
export const nameOf = (cursor: Cursor): string => ['none', 'first'][cursor.length].toUpperCase();

// `Raw` is only for callers who also say how to convert it.
export class Lexicon<Raw = unknown> {
  private words: string[] = [];
  constructor(private convert?: (raw: Raw) => string) {}
  learn(items: string[] | Raw[]): void {
    for (let at = 0; at < items.length; at++) {
      this.words.push((this.convert?.(items[at] as Raw) ?? (items[at] as string)).trim());
    }
  }
}
