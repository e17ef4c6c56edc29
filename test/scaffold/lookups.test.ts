// A case that is missing from a lookup table gives NaN or a text, and never `undefined` itself.
import { expect, test } from 'vitest';
import { project, verify } from '../support/cli.js';
import { read, STRICT, scaffold, tsconfig, typeErrors } from './support.js';

const SHIPPING = `
export interface Parcel { method: 'post' | 'courier' | 'pickup'; note: string; count: number }
const FEES: Record<string, number> = { post: 3, courier: 8 };
const NAMES: Record<string, string> = { post: 'Post', courier: 'Courier' };
const ICONS: Record<string, string> = { post: 'P', courier: 'C', pickup: 'U' };
export const cost = (parcel: Parcel): number => FEES[parcel.method] * parcel.count;
export const badge = (parcel: Parcel): string => \`[\${NAMES[parcel.method]}]\`;
export const whole = (parcel: Parcel): string => ICONS[parcel.method] + parcel.note;
export const defaulted = (parcel: Parcel): string => (NAMES[parcel.method] ?? 'Other') + parcel.note;
export const narrowed = (parcel: Parcel): string => (parcel.method === 'pickup' ? '' : NAMES[parcel.method] + parcel.note);
export const guarded = (parcel: Parcel): string => (parcel.method in NAMES ? NAMES[parcel.method] + parcel.note : '');
export const doubled = (parcel: Parcel): bigint => BigInt(parcel.count) * 2n;
export const saveParcel = (parcel: Parcel): string => JSON.stringify({ ...parcel, note: parcel.note.trim() });
export const loadParcel = (text: string): Parcel => JSON.parse(text);
`;

test('gaps in tables and a lossy save are found, and the lawful functions hold', async () => {
  const cwd = project({ 'shipping.ts': SHIPPING, ...tsconfig(STRICT) });
  await scaffold(cwd, 'shipping.ts');
  expect(read(cwd, 'shipping.laws.ts')).not.toContain('SyntaxError');
  expect(await typeErrors(cwd)).toBe('');
  const { report } = await verify([], { cwd });
  expect(Object.fromEntries(report.laws.map(({ suite, status }) => [suite.split(' ')[0], status]))).toEqual({
    cost: 'failed',
    badge: 'failed',
    saveParcel: 'failed',
    whole: 'passed',
    defaulted: 'passed',
    narrowed: 'passed',
    guarded: 'passed',
    doubled: 'passed',
  });
});
