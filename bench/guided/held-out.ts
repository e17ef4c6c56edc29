// Bugs that were written after the search was finished. They measure it only for as long as it is not tuned on them.
import { actions, type Bug, int, json, list, machine, property, record, text } from './bug.js';

const UNITS: Readonly<Record<string, number>> = { ms: 1, sec: 1000, min: 60_000 };

interface Account {
  readonly balance: number;
  readonly held: number;
}

interface Draft {
  readonly stage: string;
  readonly edition: number;
  readonly approved: number;
}

export const HELD_OUT_BUGS: readonly Bug[] = [
  property({
    name: 'a comment that closes itself',
    broken: (body: string) => `<!--${body.replace('--!>', '')}-->`,
    fixed: (body) => `<!--${body.replace('--!>', '--!>')}-->`,
    input: text,
    holds: (comment, body) => comment(body).slice(4, -3) === body,
  }),
  property({
    name: 'a unit that is looked up in a table',
    broken: (amount: number, unit: string) => (UNITS[unit] === 60_000 && amount > 35_791 ? 0 : amount),
    fixed: (amount, unit) => (UNITS[unit] === 60_000 && amount > 35_791 ? Math.max(amount, 35_791) : amount),
    input: record({ amount: int(1, 100_000), unit: text }),
    holds: (timer, { amount, unit }) => timer(amount, unit) === amount,
  }),
  property({
    name: 'a flag that takes the next argument',
    broken: (args: string[]) => args.filter((_, at) => args[at - 1] !== '--output' || args[at] !== '-'),
    fixed: (args) => args.map((arg, at) => (args[at - 1] === '--output' && arg === '-' ? '-' : arg)),
    input: list(text),
    holds: (normalize, args) => normalize(args).length === args.length,
  }),
  property({
    name: 'one release in a version string',
    broken: (major: number, minor: number) => major > 14 || (major === 14 && minor > 17) || major < 14 || minor < 17,
    fixed: (major, minor) => major > 14 || (major === 14 && minor >= 17) || major < 14 || minor < 17,
    input: text,
    holds(isClassified, version) {
      const parts = /^v(\d+)\.(\d+)$/.exec(version);
      return !parts || isClassified(Number(parts[1]), Number(parts[2]));
    },
  }),
  property({
    name: 'a reference inside a list',
    broken: (item: unknown): unknown => (typeof Object(item).$ref === 'string' ? null : item),
    fixed: (item) => (typeof Object(item).$ref === 'string' ? (item ?? null) : item),
    input: json,
    holds: (resolve, value) => !Array.isArray(value) || value.every((item) => resolve(item) === item),
  }),
  property({
    name: 'tax that rounds to a bracket',
    broken: (tax: number) => (tax < 12_570 ? 'basic' : tax > 12_570 ? 'higher' : undefined),
    fixed: (tax) => (tax <= 12_570 ? 'basic' : 'higher'),
    input: record({ pay: int(0, 10_000_000), relief: int(0, 50_000) }),
    holds: (bracket, { pay, relief }) => bracket(Math.round((pay - relief) * 0.19)) !== undefined,
  }),
  property({
    name: 'long bookings that just touch',
    broken: (end: number, start: number) => end >= start,
    fixed: (end, start) => end > start,
    input: record({ from: int(0), minutes: int(0), next: int(0) }),
    holds(clashes, { from, minutes, next }) {
      if (from < 100_000 || minutes < 1440) return true;
      return clashes(from + minutes * 60, next) === next - from < minutes * 60;
    },
  }),
  property({
    name: 'a last page that is just full',
    broken: (count: number) => (count >= 140 && count % 70 === 0 ? count / 70 + 1 : Math.ceil(count / 70)),
    fixed: (count) => (count >= 140 && count % 70 === 0 ? count / 70 : Math.ceil(count / 70)),
    input: list(int()),
    holds: (pages, rows) => rows.length === 0 || (pages(rows.length) - 1) * 70 < rows.length,
  }),
  property({
    name: 'two names that fill a label',
    broken: (label: string) => (label.length === 189 ? label.slice(0, -1) : label),
    fixed: (label) => (label.length === 189 ? label.slice(0) : label),
    input: record({ host: text, zone: text }),
    holds: (send, { host, zone }) => host === '' || zone === '' || send(`${host}.${zone}`) === `${host}.${zone}`,
  }),
  machine({
    name: 'a hold on the whole of a large balance',
    broken: ({ balance, held }: Account) => (held === balance && held > 5000 ? -1 : held),
    fixed: ({ balance, held }) => (held === balance && held > 5000 ? balance : held),
    action: actions({ deposit: { cents: int(1, 90_000) }, hold: { cents: int(1, 90_000) }, fee: {} }),
    start: (): Account => ({ balance: 137, held: 0 }),
    step(settled, { balance, held }, action): Account {
      if (action.type === 'deposit') return { balance: balance + action.cents, held };
      if (action.type === 'fee') return { balance: Math.max(held, balance - 29), held };
      if (held + action.cents > balance) return { balance, held };
      return { balance, held: settled({ balance, held: held + action.cents }) };
    },
    invariant: ({ held }) => held >= 0,
  }),
  machine({
    name: 'a session that is renewed by its key',
    broken: (expiry: number) => -expiry,
    fixed: (expiry) => expiry + 1,
    action: actions({ signIn: { user: text }, renew: { key: text } }),
    start: () => ({ count: 0, sessions: {} as Record<string, number> }),
    step(renewed, { count, sessions }, action) {
      if (action.type === 'signIn') {
        const key = `s${(count * 7919 + 104_729).toString(36)}`;
        return { count: count + 1, sessions: { ...sessions, [key]: 1 } };
      }
      if (!Object.hasOwn(sessions, action.key)) return { count, sessions };
      return { count, sessions: { ...sessions, [action.key]: renewed(sessions[action.key]) } };
    },
    invariant: ({ sessions }) => Object.values(sessions).every((expiry) => expiry > 0),
  }),
  machine({
    name: 'an approval that outlives an edit',
    broken: ({ approved }: Draft) => approved > 0,
    fixed: ({ approved, edition }) => approved === edition,
    action: actions({
      edit: {},
      submit: {},
      approve: {},
      schedule: {},
      recall: {},
      publish: {},
      discard: {},
      note: {},
    }),
    start: (): Draft => ({ stage: 'draft', edition: 1, approved: 0 }),
    step(isApproved, draft, { type }): Draft {
      const { stage, edition } = draft;
      if (type === 'discard') return { stage: 'draft', edition: 1, approved: 0 };
      if (stage === 'draft' && type === 'edit') return { ...draft, edition: edition + 1 };
      if (stage === 'draft' && type === 'submit') return { ...draft, stage: 'review' };
      if (stage === 'review' && type === 'approve') return { ...draft, approved: edition };
      if (stage === 'review' && type === 'schedule' && isApproved(draft)) return { ...draft, stage: 'queued' };
      if (stage === 'queued' && type === 'recall') return { ...draft, stage: 'draft' };
      return stage === 'queued' && type === 'publish' ? { ...draft, stage: 'live' } : draft;
    },
    invariant: ({ stage, edition, approved }) => stage !== 'live' || approved === edition,
  }),
];
