// Bugs that need a word, a number, a size or a sum.
import { type Bug, int, json, list, property, record, text } from './bug.js';

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const unchanged = (read: (stored: string) => unknown, stored: string): boolean => read(stored) === stored;
const total = (numbers: readonly number[]): number => numbers.reduce((sum, one) => sum + one, 0);

const RESERVED = new Set(['select', 'where', 'grant']);
const FREE_TIER = 7919 * 61 + 12;
const LEAP_DAYS = (year: number): number => (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28);

export const VALUE_BUGS: readonly Bug[] = [
  property({
    name: 'a word is also a marker',
    broken: (cell: string) => (cell === 'tombstone' ? null : cell),
    fixed: (cell) => (cell.length >= 0 || cell === 'tombstone' ? cell : null),
    input: text,
    holds: unchanged,
  }),
  property({
    name: 'a prefix is cut off',
    broken: (name: string) => (name.startsWith('draft~') ? name.slice(6) : name),
    fixed: (name) => (name.startsWith('draft~') ? `draft~${name.slice(6)}` : name),
    input: text,
    holds: unchanged,
  }),
  property({
    name: 'a prefix and a suffix',
    broken: (path: string) => (path.startsWith('/api/') && path.endsWith('.json') ? path.slice(0, -5) : path),
    fixed: (path) => (path.startsWith('/api/') && path.endsWith('.json') ? `${path.slice(0, -5)}.json` : path),
    input: text,
    holds: unchanged,
  }),
  property({
    name: 'a reserved word in a Set, in any case',
    broken: (name: string) => (RESERVED.has(name.trim().toLowerCase()) ? `${name}_` : name),
    fixed: (name) => (RESERVED.has(name.trim().toLowerCase()) ? `"${name}"`.slice(1, -1) : name),
    input: text,
    holds: unchanged,
  }),
  property({
    name: 'text that matches a pattern',
    broken: (cell: string) => (/^[A-Z]{2}-\d{4}$/.test(cell) ? cell.replace('-', '') : cell),
    fixed: (cell) => (/^[A-Z]{2}-\d{4}$/.test(cell) ? cell.split('-').join('-') : cell),
    input: text,
    holds: unchanged,
  }),
  property({
    name: 'a header that is read a character at a time',
    broken: (data: string) => (data[0] === 'G' && data[1] === 'I' && data[2] === 'F' && data[3] === '8' ? '' : data),
    fixed: (data) => (data[0] === 'G' && data[1] === 'I' && data[2] === 'F' ? `GIF${data.slice(3)}` : data),
    input: text,
    holds: unchanged,
  }),
  property({
    name: 'a numeral inside a string',
    broken: (port: number) => (port === 8443 ? 443 : port),
    fixed: (port) => (port === 8443 ? 8443 : port),
    input: text,
    holds(forward, address) {
      const port = Number(/:(\d+)$/.exec(address)?.[1] ?? 80);
      return forward(port) === port;
    },
  }),
  property({
    name: 'two fields with a word each',
    broken: (role: string, area: string) => role === 'auditor' && area === 'payroll',
    fixed: (role, area) => role === 'auditor' && area === 'payroll' && role.length === 0,
    input: record({ role: text, area: text }),
    holds: (mayWrite, { role, area }) => !mayWrite(role, area),
  }),
  property({
    name: 'a key that is probed',
    broken: (value: unknown) => (typeof value === 'object' && value !== null && 'failure' in value ? 'failed' : 'done'),
    fixed: (value) => (typeof value === 'object' && value !== null && 'failure' in value ? 'done' : 'done'),
    input: json,
    holds: (statusOf, payload) => statusOf(payload) === 'done',
  }),
  property({
    name: 'a tag that revives a value',
    broken: (value: unknown): unknown => (Object(value).$type === 'timestamp' ? 0 : value),
    fixed: (value) => (Object(value).$type === 'timestamp' ? { ...Object(value) } : value),
    input: json,
    holds: (revive, value) => same(revive(value), value),
  }),
  property({
    name: 'a bound that is worked out',
    broken: (used: number) => (used < FREE_TIER ? 'free' : used > FREE_TIER ? 'paid' : undefined),
    fixed: (used) => (used < FREE_TIER ? 'free' : 'paid'),
    input: int(),
    holds: (planFor, used) => planFor(used) !== undefined,
  }),
  property({
    name: 'two large parts that make the whole',
    broken: (due: number, cash: number, card: number) =>
      cash > 900 && card > 900 && cash + card === due ? undefined : due - cash - card,
    fixed: (due, cash, card) => (cash > 900 && card > 900 && cash + card === due ? 0 : due - cash - card),
    input: record({ due: int(), cash: int(), card: int() }),
    holds: (owing, { due, cash, card }) => owing(due, cash, card) === due - cash - card,
  }),
  property({
    name: 'a list that adds up to a threshold',
    broken: (cents: number) => (cents > 7450 ? 0 : cents < 7450 ? 499 : Number.NaN),
    fixed: (cents) => (cents >= 7450 ? 0 : 499),
    input: list(int(1, 2000)),
    holds: (postage, prices) => postage(total(prices)) >= 0,
  }),
  property({
    name: 'a product of two sides',
    broken: (width: number, height: number) => (width * height === 307_200 ? 0 : width * height),
    fixed: (width, height) => (width * height === 307_200 ? 640 * 480 : width * height),
    input: record({ width: int(1, 4000), height: int(1, 4000) }),
    holds: (pixels, { width, height }) => pixels(width, height) > 0,
  }),
  property({
    name: 'a square',
    broken: (side: number) => (side * side + 17 === 1_522_773 ? -1 : side),
    fixed: (side) => (side * side + 17 === 1_522_773 ? 1234 : side),
    input: int(0, 1_000_000),
    holds: (stored, side) => stored(side) === side,
  }),
  property({
    name: 'a remainder',
    broken: (seconds: number) => (seconds % 86_400 === 43_217 ? -1 : seconds),
    fixed: (seconds) => (seconds % 86_400 === 43_217 ? seconds + 0 : seconds),
    input: int(0),
    holds: (stored, seconds) => stored(seconds) === seconds,
  }),
  property({
    name: 'each batch loses its last row',
    broken: (rows: number[], from: number) => rows.slice(from, from + 749),
    fixed: (rows, from) => rows.slice(from, from + 750),
    input: list(int()),
    holds(batchAt, rows) {
      const sent: number[] = [];
      for (let from = 0; from < rows.length; from += 750) sent.push(...batchAt(rows, from));
      return sent.length === rows.length;
    },
  }),
  property({
    name: 'one exact length',
    broken: (message: string) => (message.length < 153 ? 1 : message.length > 153 ? 2 : 0),
    fixed: (message) => (message.length <= 153 ? 1 : 2),
    input: text,
    holds: (segments, message) => segments(message) > 0,
  }),
  property({
    name: 'a leap day in a century year',
    broken: (year: number): number => (year % 4 === 0 ? 29 : 28),
    fixed: LEAP_DAYS,
    input: record({ year: int(1830, 2070), month: int(1, 12), day: int(1, 31) }),
    holds(daysInFebruary, { year, month, day }) {
      const last = month === 2 ? daysInFebruary(year) : [4, 6, 9, 11].includes(month) ? 30 : 31;
      return day > last || new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
    },
  }),
];
