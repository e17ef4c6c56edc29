// The law files proposed for ./modules hold as they are, and fail once a bug is planted in the module.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { check } from '../../dist/index.js';
import { project, ROOT, verify } from '../support/cli.js';
import { scaffold, typeErrors } from './scaffold.js';
import { read, STRICT, tsconfig } from './support.js';

const MODULES = join(ROOT, 'test/scaffold/modules');
const sources = Object.fromEntries(readdirSync(MODULES).map((name) => [name, read(MODULES, name)]));
/** What the modules use of Node. All of its declarations would be bound again for each of them. */
const NODE = `declare module 'node:fs' { export function writeFileSync(path: string, text: string): void }
interface Buffer<T extends ArrayBufferLike = ArrayBufferLike> extends Uint8Array<T> { readInt8(): number }
declare const Buffer: { from(data: string | Uint8Array): Buffer<ArrayBuffer> };
declare class TextEncoder { encode(text: string): Uint8Array }
declare class TextDecoder { constructor(name: string, options: object); decode(bytes: Uint8Array): string }
declare function structuredClone<T>(value: T): T;`;
const settings = { ...tsconfig({ ...STRICT, types: [] }), 'node.d.ts': NODE };
const said: Record<string, string> = {};
const written: Record<string, string> = {};

type Edit = readonly [module: string, from: string, to: string];

/** A project with the proposed law files as they were written, and the modules after these edits. */
function edited(edits: readonly Edit[]) {
  const cwd = project({ ...sources, ...written, ...settings });
  for (const [module, from, to] of edits) {
    const text = read(cwd, module);
    expect(text).toContain(from);
    writeFileSync(join(cwd, module), text.replace(from, to));
  }
  return cwd;
}

beforeAll(() => {
  const cwd = edited([]);
  for (const name of Object.keys(sources)) {
    const lawFile = name.replace('.ts', '.laws.ts');
    said[name] = scaffold(cwd, name);
    written[lawFile] = read(cwd, lawFile);
  }
});

describe('for the modules as they are', () => {
  test('every law holds with no warning, but for the faults of hazards.ts', async () => {
    const { report, stderr } = await verify(['--cases', '40', '--no-instrument', '--strict', '--jobs', '1'], {
      cwd: edited([]),
    });
    expect(report.laws.filter(({ status }) => status !== 'passed').map(({ name, status }) => [name, status])).toEqual([
      ['cost', 'failed'],
      ['days', 'failed'],
      ['initials', 'failed'],
      ['nameOf', 'failed'],
    ]);
    expect({ errors: report.errors, stderr }).toEqual({ errors: [], stderr: '' });
  });

  test('only a brand that nothing makes is cast', () => {
    const code = Object.values(written).map((text) => text.replace(/^import [^;]*;|\/\/.*|'.*'/gm, ''));
    expect(code.join('').match(/\bas \w+|\bany\b(?!\()|@ts-/g)).toEqual(['as Inches']);
  });

  test.each([
    ['containers.ts', 'Laws\n  some, andThen and map obey the monad laws'],
    ['containers.ts', 'ok, fail, new Identity: it makes the values for other laws'],
    ['containers.ts', 'Identity.expectNothing: it is there to throw'],
    ['classes.ts', 'Stack behaves as a stack'],
    ['list.ts', 'List behaves as a sequence'],
    ['hazards.ts', 'Only a crash check\n  cost, icon, guarded, days, initials, nameOf: no law'],
    ['hazards.ts', 'Lexicon.learn: it takes a value that calls change'],
    ['contracts.ts', 'takenIn: it looks things up by keys that its types do not list'],
    ['ids.ts', 'unsafeEmail, domainOf: no law is known for it, and nothing in its code could crash'],
    ['order.ts', 'save: it uses writeFileSync, so calling it may act on the outside world'],
    ['figure.ts', 'toPolar, fromPolar: floating-point arithmetic needs a tolerance'],
    ['limits.ts', 'toLeaves, fromLeaves: many trees flatten to one list'],
    ['limits.ts', 'one number need not hold all of a Ratio'],
    ['limits.ts', 'Ratio.merge: its arithmetic rounds'],
    ['limits.ts', 'Ratio.compare refuses some pairs of values'],
    ['limits.ts', 'formatAge, parseAge: it rounds'],
    ['limits.ts', 'normalizeShare: floating-point arithmetic needs a tolerance'],
    ['limits.ts', 'trimCode: it refuses some values'],
    ['limits.ts', 'EvenStack.push refuses some items'],
    ['limits.ts', 'Task has no structure to compare'],
    ['limits.ts', 'session: neither its types nor its code list its actions'],
    ['limits.ts', 'moods: it does its work only when iterated'],
    ['limits.ts', 'sulk: it gives nothing'],
    ['todos.ts', 'tagsLaws: parse, as nothing says what type action.source has'],
    ['todos.ts', 'bell: it uses alert'],
    ['amounts.ts', 'which may tie values that choresEqual tells apart'],
    ['contracts.ts', 'secondsToTicks, ticksToSeconds: it rounds or keeps to bounds'],
    ['contracts.ts', 'meterOf: it holds text to a pattern, and has no way to refuse'],
    ['contracts.ts', 'meterIn: it reads what it is given as any'],
    ['version.ts', 'formatVersion loses nothing of what parseVersion gives'],
  ])('of %s it says: %s', (name, line) => {
    expect(said[name]).toContain(line);
  });
});

describe('a planted bug is found', () => {
  // biome-ignore format: a table reads best with a row on each line
  const BUGS: [law: string, ...Edit][] = [
    ['Option as a monad', 'containers.ts', "option.kind === 'some' ? some(", "option.kind === 'some' && option.value ? some("],
    ['Option as a filterable', 'containers.ts', '&& keep(', '&& !keep('],
    ['Option equality', 'containers.ts', 'a.kind === b.kind', 'false'],
    ['Attempt as a functor', 'containers.ts', 'ok(change(this.value))', 'ok(change(change(this.value)))'],
    ['Attempt mapErr as a functor', 'containers.ts', 'fail(change(this.error))', 'ok(change(this.error))'],
    ['Identity as a Fantasy Land type', 'containers.ts', 'Identity(change(this.value))', 'Identity(change(this.value) ?? 0)'],
    ['the accessors of Option', 'containers.ts', "option.kind === 'none' ? fallback()", "!option.value ? fallback()"],
    ['RingQueue as a queue', 'collections.ts', 'this.start = (this.start + 1) % this.capacity', 'this.start++'],
    ['Agenda as a priority queue', 'collections.ts', '.sort(this.compare)', '.sort()'],
    ['TagSet as a set', 'collections.ts', 'if (!other.has(tag))', 'if (other.has(tag))'],
    ['PlayList as a sequence', 'collections.ts', 'track of this.tracks', 'track of this.tracks.slice(1)'],
    ['table.format and table.parse', 'codecs.ts', '[%\\t\\n]', '[%\\n]'],
    ['packBytes and unpackBytes make a round trip with', 'codecs.ts', 'JSON.parse(text), layout', 'JSON.parse(text), {}'],
    ['plus as a semigroup', 'app.ts', 'one[1] + other[1]', 'one[1]'],
    ['notes', 'app.ts', '{ ...note, isRead: true }', '{ isRead: true }'],
    ['level', 'app.ts', 'return count;', 'return 0;'],
    ['Found as a functor', 'closures.ts', 'some(change(item))', 'some(change(change(item)))'],
    ['Logged as a functor', 'closures.ts', 'of(change(item))', 'of(change(change(item)))'],
    ['JobQueue as a priority queue', 'collections.ts', 'a.priority - b.priority', 'a.priority * b.priority'],
    ['WordTree as a sorted set', 'collections.ts', 'Math.min(', 'Math.max('],
    ['saveBuffer and loadBuffer', 'codecs.ts', 'Uint8Array.from(numbers)', 'Uint16Array.from(numbers)'],
    ['Queue as a queue', 'collections.ts', 'this.items.shift()', 'this.items.pop()'],
    ['MaxHeap as a priority queue', 'collections.ts', 'a - b', 'b - a'],
    ['Table as a map', 'collections.ts', 'this.rows.delete(key)', 'this.rows.has(key)'],
    ['Recent as a set', 'collections.ts', 'this.seen.add(item)', 'this.seen = new Set([item])'],
    ['SortedSet as a sorted set', 'collections.ts', 'one > item', 'one >= item'],
    ['Stack as a stack', 'classes.ts', 'this.#items.push(', 'this.#items.unshift('],
    ['List as a sequence', 'list.ts', 'reduceRight', 'reduce'],
    ['encodeHex and decodeHex', 'codecs.ts', ".padStart(2, '0')", ''],
    ['properties.stringify and properties.parse', 'codecs.ts', '(.*)', '([^=]*).*'],
    ['latin1.encode and latin1.decode', 'codecs.ts', 'fromCharCode(one)', 'fromCharCode(one & 127)'],
    ['formatBuild and parseBuild keep every field', 'codecs.ts', '[major, patch, labels])', '[major, 0, labels])'],
    ['Span.toJSON and Span.fromJSON', 'codecs.ts', 'json.start, json.end', 'json.end, json.start'],
    ['inchesToPoints and pointsToInches', 'codecs.ts', 'length / 72', 'length / 72.27'],
    ['serialize and deserialize', 'order.ts', 'new Date(raw.placed)', 'raw.placed'],
    ['formatVersion and parseVersion', 'version.ts', '(\\d+)$', '(\\d)$'],
    ['draftToRow and draftFromRow', 'version.ts', 'row.note === null', '!row.note'],
    ['encode and decode', 'version.ts', 'encode(text)', 'encode(text.trim())'],
    ['Money.toString and Money.parse', 'money.ts', 'Number(found[1])', 'Math.abs(Number(found[1]))'],
    ['basketReducer', 'app.ts', '[...state.items, action.item]', '(state.items.push(action.item), state.items)'],
    ['profile', 'app.ts', 'return { name: action.name ?? state.name };', 'return;'],
    ['Nickname', 'app.ts', "undefined, 'too long'", 'undefined'],
    ['Town', 'app.ts', 'return this.props.name', 'return this.props.name.trim()'],
    ['Slug', 'ids.ts', ')*$/', ')*$/g'],
    ['Range', 'version.ts', '{ low, high }', '{ low: high, high: low }'],
    ['clamp gives the nearest', 'app.ts', 'Math.max(min, value)', 'value'],
    ['normalizeSpaces changes nothing', 'app.ts', '/ +/g', '/  /g'],
    ['Rank order', 'app.ts', 'a.score - b.score', 'a.score - b.tier'],
    ['lessThan agrees', 'app.ts', 'b) < 0', 'b) <= 0'],
    ['merge as a monoid', 'app.ts', 'a.sum + b.sum', 'a.sum - b.sum'],
    ['subtract undoes add', 'app.ts', 'a[1] + b[1]', 'a[1] + b[0]'],
    ['Price.minus undoes', 'amounts.ts', 'new Price(this.cents - other.cents', 'new Price(this.cents'],
    ['Price order', 'amounts.ts', 'Math.sign(this.cents - other.cents)', 'Number(this.cents > other.cents)'],
    ['Arrow.scale repeats', 'amounts.ts', 'this.dy * by', 'this.dy + by'],
    ['Arrow.dot is symmetric', 'amounts.ts', 'this.dy * other.dy', 'this.dy * other.dx'],
    ['Arrow equality', 'amounts.ts', 'Math.abs(this.dx - other.dx)', 'this.dx - other.dx'],
    ['normalizeBearing', 'amounts.ts', '+ 360) % 360', '+ 180) % 360'],
    ['door', 'contracts.ts', "{ ...state, status: 'shut' }", "Object.assign(state, { status: 'shut' })"],
    ['volume', 'contracts.ts', '{ level: action.payload as number }', '{}'],
    ['Perhaps as a functor', 'contracts.ts', 'this.held === null', '!this.held'],
    ['BitSet as a set', 'contracts.ts', 'this.bits |=', 'this.bits ^='],
    ['encodeTally and decodeTally', 'contracts.ts', 'total % 5', 'total % 4'],
    ['formatWeight of what', 'contracts.ts', 'Number(found[1])', 'Number(found[1]) + 1'],
    ['Ticket.toJSON', 'contracts.ts', 'new Ticket(json.subject)', 'new Ticket(json.subject.trim())'],
    ['pins', 'slice.ts', 'state.labels.concat(action.label ?? [])', '(state.labels.push(action.label), state.labels)'],
    ['encodeOctal and decodeOctal', 'codecs.ts', "padStart(3, '0')", "padEnd(3, '0')"],
    ['TriageHeap as a priority queue', 'contracts.ts', 'sort(this.options.order)', 'sort()'],
    ['todos: ADD_TODO', 'todos.ts', '[...state.items, action.payload]', '[action.payload]'],
    ['todos: REMOVE_TODO', 'todos.ts', 'todo.id !== action.id', 'todo.id === action.id'],
    ['todos: TOGGLE_TODO', 'todos.ts', 'todo.id === id', 'todo.id >= id'],
    ['todos: TOGGLE_PANEL', 'todos.ts', 'isOpen: !state.isOpen', 'isOpen: true'],
    ['todos: OPEN_PANEL', 'todos.ts', 'isOpen: true, filter', 'filter'],
    ['todos: CLEAR_TODOS', 'todos.ts', '{ ...state, items: [] }', 'state'],
    ['todos: SET_FILTER', 'todos.ts', '...state, filter: action.payload', 'filter: action.payload, ...state'],
    ['todos: FETCH_SUCCESS', 'todos.ts', 'isLoading: false', 'isLoading: true'],
    ['tags', 'todos.ts', '[...state, tag]', '[...state, { text: tag.text }]'],
    ['Chain as a sequence', 'collections.ts', 'this.links.pop()', 'this.links.shift()'],
    ['FixedStack as a stack', 'collections.ts', '--this.top', 'this.top--'],
    ['MemberSet as a set', 'collections.ts', 'this.links.delete(member)', 'this.links.has(member)'],
    ['RaceHeap as a priority queue', 'collections.ts', 'splice(ahead.length', 'splice(0'],
    ['CostHeap as a priority queue', 'collections.ts', '- this.costOf(b)', '* this.costOf(b)'],
    ['the accessors of Verdict', 'closures.ts', 'isLeft: () => true', 'isLeft: () => Boolean(given)'],
    ['Gain equality', 'amounts.ts', 'this.factor === other.factor', 'this.factor >= other.factor'],
    ['Chore order', 'amounts.ts', 'a.priority - b.priority', 'a.priority + b.priority'],
    ['sub undoes add', 'amounts.ts', 'a[1] - b[1]', 'a[1] - b[0]'],
    ['Word.toDigits', 'contracts.ts', 'Number(digits), isSigned', 'Number(digits)'],
    ['Label.toString', 'contracts.ts', 'text.slice(1)', "text.replaceAll('#', '')"],
    ['toBase64 and fromBase64', 'contracts.ts', "text.replaceAll('+', '-')", 'text.toLowerCase()'],
    ['Tried mapErr', 'closures.ts', 'err(change(error))', 'err(change(change(error)))'],
    ['Trail.concat', 'closures.ts', '[...steps, ...other.toArray()]', '[...steps, ...other.toArray().reverse()]'],
    ['Force.negate turns', 'space.ts', 'this.scale(-1)', 'this.scale(1)'],
    ['Force.divide undoes', 'space.ts', 'this.z / by', 'this.z'],
    ['Force.cross is perpendicular', 'space.ts', 'this.z * x - this.x * z', 'this.x * z - this.z * x'],
    ['Force.lengthSquared agrees', 'space.ts', 'this.z ** 2', 'this.z * 2'],
    ['Force.distance agrees', 'space.ts', 'this.y - to.y', 'this.y + to.y'],
    ['Force.normalize makes', 'space.ts', 'this.divide(this.length())', 'this.scale(this.length())'],
    ['Force.lerp finds', 'space.ts', '.scale(part)', '.scale(part * part)'],
    ['Force.min and Force.max', 'space.ts', 'Math.max(this.y, y)', 'Math.min(this.y, y)'],
    ['Force.add as a monoid', 'space.ts', 'Force(0, 0, 0)', 'Force(0, 0, 1)'],
    ['times distributes', 'space.ts', 'a.n * b.n }', 'a.n * b.n + 1 }'],
    ['cross is antisymmetric', 'space.ts', '0 * a.n', 'a.n'],
    ['isZero agrees', 'space.ts', 'a.n === 0', 'a.n <= 0'],
    ['isNegative agrees', 'space.ts', 'a.n < 0', 'a.n <= 0'],
    ['limits does not crash › rate', 'limits.ts', "if (mood === 'cross') return 2;", ''],
    ['limits does not crash › labelOf', 'limits.ts', 'Math.sign(parcel.weights.size)', 'parcel.weights.size'],
    ['dot is symmetric', 'offsets.ts', 'a[1] * b[1]', 'a[1] * b[0]'],
    ['Parcel as a functor', 'renamed.ts', 'of(change(item))', 'of(change(change(item)))'],
    ['Offer as a functor', 'renamed.ts', "this.state === 'full'", 'this.items[0]'],
    ['LineBuffer as a queue', 'renamed.ts', 'this.waiting.shift()', 'this.waiting.pop()'],
    ['WideMinHeap as a priority queue', 'renamed.ts', '.sort((a, b) => a - b)', '.sort()'],
    ['match and foldRight', 'list.ts', "list._tag === 'Nil' ? cases", '!list.head ? cases'],
    ['matchShape', 'figure.ts', 'width,\n  height,\n', 'width: height,\n  height: width,\n'],
    ['Expr.match', 'classes.ts', 'this.left, this.right', 'this.right, this.left'],
    ['fold', 'classes.ts', 'onJust(value);', 'onJust(value) || _();'],
    ['order does not crash › feeOf', 'order.ts', "case 'cash':", "case 'card':"],
    ['order does not crash › label', 'order.ts', "case 'paid':\n      return 'Paid';", ''],
    ['order does not crash › cancel', 'order.ts', "case 'paid':\n      return 'open';", ''],
    ['order does not crash › total', 'order.ts', 'sum + item.price', 'sum + item.note.length'],
    ['figure does not crash › area', 'figure.ts', "case 'rect':", "case 'circle':"],
  ];
  let cwd: string;

  beforeAll(() => {
    cwd = edited(BUGS.map(([, ...edit]) => edit));
  });

  // In this process, where each search can stop at its first counterexample. Crash checks share a suite, and so a run.
  const runs = new Map<string, ReturnType<typeof check>>();
  test.each(BUGS)('by %s', async (id, module) => {
    const [title, law = ''] = id.split(' › ');
    const exported = await import(join(cwd, module.replace('.ts', '.laws.ts')));
    const suite = Object.values(exported).find(({ name }) => name?.startsWith(title));
    if (!runs.has(title)) runs.set(title, check(suite, { cases: 99, bail: !law }));
    const { laws } = await runs.get(title);
    expect(laws.filter(({ name, status }) => status === 'failed' && name.includes(law))).not.toEqual([]);
  });
});

test('the files type-check until a type gains a variant, and then the error names it', () => {
  const errors = typeErrors(
    edited([
      ['order.ts', "| { method: 'cash' }", "| { method: 'cash' } | { method: 'wire' }"],
      ['order.ts', "'paid' | 'shipped'", "'paid' | 'shipped' | 'lost'"],
      ['order.ts', "'web' | 'shop'", "'web' | 'shop' | 'phone'"],
      ['order.ts', '  High,', '  High, Urgent,'],
    ]),
  );
  expect([...new Set(errors.match(/^\w+\.laws\.ts/gm))]).toEqual(['order.laws.ts']);
  const named = [...errors.matchAll(/'add this variant to the shape': ([^']*?); }'/g)].map(([, variant]) => variant);
  expect([...new Set(named)].sort()).toEqual(['"lost"', '"phone"', 'Priority.Urgent', '{ method: "wire"; }']);
});
