import { describe, expect, test } from 'vitest';
import { Editor } from '../../src/instrument/editor.js';
import { Lines, Origins, unedited } from '../../src/instrument/marks.js';
import { addProbes } from '../../src/instrument/probes.js';
import { install, startReading, startTracing } from '../../src/instrument/runtime.js';

let files = 0;

/** The body of a function that is given `log`, as it stands and with probes. */
function bothWays(body) {
  const plain = `return function (log) {\n${body}\n}`;
  const editor = new Editor(plain, 'cjs');
  const table = addProbes(editor, `test${files++}`);
  install({ path: 'test.js', table, place: () => undefined });
  return { plain, probed: String(editor), table };
}

/** All that can be seen of a run: what it logged, gave or threw, and where it threw. */
async function behaviour(code) {
  const logged = [];
  const log = (value) => {
    logged.push(value);
    return value;
  };
  try {
    return { logged, result: await new Function(code)()(log) };
  } catch (thrown) {
    const [line, column] = /<anonymous>:(\d+):(\d+)/.exec(thrown.stack).slice(1).map(Number);
    return { logged, message: thrown.message, at: new Origins(code).of({ line: line - 3, column: column - 1 }) };
  }
}

const SPY = `const spy = (name, target = {}) => new Proxy(target, new Proxy({}, {
  get: (_, trap) => (...args) => (log(name + ' ' + trap + ' ' + String(args[1])), Reflect[trap](...args)),
}));`;

const PROGRAMS = {
  'order of operands': 'return [log(1) < log(2), log(3) === (log(4) >= log(5)), log("a") in log({ a: 1 })]',
  coercions: 'const n = (v) => ({ valueOf: () => log(v) }); return [n(1) > n(2), n(3) <= n(4), n(5) == 5]',
  'short circuits': 'return [log(0) && log(1), log(2) || log(3), log(null) ?? log(4), log(5) ? log(6) : log(7)]',
  'optional chains': 'let a; return [a?.has(log(1)), a?.[log(2)], a?.b.includes(log(3))]',
  getters:
    'const o = { get xs() { return log([1]) }, get k() { return log("k") } }; return [o.xs.includes(2), o.xs[o.k]]',
  'private getters':
    'class A { get #s() { return log("ab") } #t = "c"; f() { return [this.#s.includes("x"), this.#t.includes("y"), #t in this] } } return new A().f()',
  proxies: `${SPY} const [a, o, k] = [spy('a', [1]), spy('o', { m: new Map() }), 'x']; return [a.includes(2), k in o, o[k], o.m.has(k), a.slice(0, 1)]`,
  subclasses:
    'class M extends Map { get size() { return log(0) } keys() { return log([]) } } const m = new M([[1, 2]]); return m.get(3)',
  'stateful patterns': 'const r = /a/g; return [r.test("aa"), r.test("aa"), r.test("aa"), r.lastIndex]',
  this: 'const o = { has() { return this === o }, k: "has" }; return [o.has(1), o[o.k](), (o.has)(1), (0 || o.has)(1)]',
  directives: 'function f() { "use strict"\n return this }\n return f()',
  names:
    'const f = 1 ? () => {} : 0, g = () => 1 < 2; let h; h ||= () => {}; return [f.name, g.name, h.name, log(1) === class {}, g.length]',
  arguments: 'function f(a, b = a < 2 ? 1 : 2) { return [arguments.length, a === b] } return f(1)',
  'class fields': 'class A { x = log(1) < 2; static y = log(2) || 3; static { log(this.y === 2) } } return new A().x',
  recursion: 'const f = (n) => (n < 1 ? 0 : n === f(n - 1) + 1 ? n : -1); return f(40)',
  generators: 'function* g() { return (yield 1) < (yield 2) } const i = g(); return [i.next(), i.next(1), i.next(2)]',
  await: 'return Promise.all([1, 2].map(async (n) => log(n) === (await log(2))))',
  switches:
    'for (const n of [1, 2, 3, 4]) switch (log(0), n) { case log(1): case 2: log("a"); default: log("b"); break; case log(3): log("c") }',
  'dangling else':
    'for (const n of [0, 1, 2]) if (n) if (n > 1) log("a"); else log("b")\nif (0) var v = 1; else if (0) ; return v',
  labels:
    'outer: for (const a of [1, 2]) for (const b in [1, 2]) { if (b > 0) continue outer; log(a) } do log(3); while (0) return 1',
  'missing semicolons': 'let a = 1, b = 2\na < b && log(a)\nconst f = x => x\nb === a || log(b)\nreturn\na > b',
  'minified text': 'var a=4,b=2;if(a/b>1)log(a/b);else log(0);return"a"in{a}?a<b:void 0',
  'a missing method': 'const o = { xs: {} }; o.xs.includes(1)',
  'a missing method further on': 'const m = new Map([[1, 2]]), k = 1; m.get(k).push(k < 2)',
  'a callee that is looked up': 'const table = {}, key = "a"; table[key](1)',
  'a callee that is chosen': 'const a = 0, b = 1; (a || b === 1)()',
  'a loop over no list': 'const a = 0, b = 1; for (const x of a || b) log(x)',
  'a spread of no list': 'const o = {}, k = "a"; return [...o[k]]',
  'a pattern with nothing to match': 'const o = {}, k = "a"; const { x } = o[k] ?? o[k]',
  'an assignment to a pattern': 'const o = {}, k = "a"; let x; [x] = o[k]',
  'a property of nothing': 'const o = {};\nif (1 < 2 && o.a.b === 1) log(1)',
  'a comparison that throws': 'const s = Symbol(); return 1 < 2 && s < 1',
  'a variable used too soon': 'if (1 < late) log(1); let late',
};

describe('probes change nothing about', () => {
  test.each(Object.entries(PROGRAMS))('%s', async (_, body) => {
    const { plain, probed, table } = bothWays(body);
    const expected = await behaviour(plain);
    expect(table.probes.length).toBeGreaterThan(0);
    expect(unedited(probed)).toBe(plain);
    const [stopTracing, stopReading] = [startTracing(), startReading()];
    expect(await behaviour(probed)).toEqual(expected);
    stopReading();
    expect(stopTracing().branches.length).toBeGreaterThan(0);
    expect(await behaviour(probed)).toEqual(expected);
    expect(await behaviour(probed)).toEqual(expected);
  });
});

function trace(body) {
  const { plain, probed } = bothWays(body);
  const [stopTracing, stopReading] = [startTracing(), startReading()];
  new Function(probed)()();
  const [{ branches }, comparisons] = [stopTracing(), stopReading()];
  const lines = new Lines(plain);
  return {
    branches: [...branches].map(({ branch }) => `${branch.type} ${lines.positionOf(branch.at).line}`),
    constants: [...branches].flatMap((probe) => probe.constants),
    operands: [...comparisons.values()].flat().map(({ left, relation, right }) => `${left} ${relation} ${right}`),
  };
}

test('a trace has the branches that were taken', () => {
  const body = 'for (const n of [1])\nif (n > 5)\nreturn;\ntry { null.x } catch {\nreturn 0 ||\n1 }';
  expect(trace(body).branches).toEqual(['function 0', 'loop 2', 'else 2', 'catch 5', 'operand 6']);
});

test.each([
  ['const n = 3; n * 2 < 7', ['6 order 7']],
  ['new Date(5) > new Date(6)', ['5 order 6']],
  ['const B = "b"; switch ("x".trim()) { case "a": case B: }', ['a equal x', 'x equal b']],
  [
    'const s = "abc"; s.startsWith("t"); s.startsWith("a"); s.trim().endsWith("z")',
    ['abc prefix t', 'undefined suffix z'],
  ],
  ['const o = { m: new Map([["id", 1]]) }; o.m.get("x"); o.m.get("id")', ['id equal x']],
  ['"k" in { a: 1 }', ['a equal k']],
  ['[4, 6].includes(1 + 1)', ['4 equal 2', '6 equal 2']],
  ['const r = new RegExp("a+", "gi"); r.test("b")', ['b pattern /a+/i']],
  ['const xs = [1, 2]; xs.slice(0, 500)', ['2 order 500']],
])('a trace of %s has its operands', (body, expected) => {
  expect(trace(body).operands).toEqual(expected);
});

test('a function has its own constants and those of the variables that it names, but no messages', () => {
  const { plain, table } = bothWays(`
    const LIMIT = 500, WORDS = ['on', LIMIT], OTHER = 'unused';
    const f = (x) => { if (x.kind === 'a' || x?.flag || /b+/.test(x)) throw new Error('Bad input'); return WORDS; };`);
  const { constants } = table.probes.find(({ at }) => at === plain.indexOf('(x) =>'));
  const all = (sort) => constants.flatMap((index) => table.constants[index][sort]);
  expect([all('numbers'), all('strings'), all('patterns')]).toEqual([['500'], ['a', 'on'], ['/b+/']]);
  expect(all('keys')).toEqual([['kind', 'a'], ['kind'], ['flag']]);
});

test('code with a with statement is refused', () => {
  expect(() => bothWays('with ({}) log(1)')).toThrow('`with` statement');
});
