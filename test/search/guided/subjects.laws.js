// Each subject is made twice: with its bug, which random cases all but never meet, and without.
import { adt, law, roundTrip, smartConstructor, t } from 'adtlaws';

const SCHEMES = new Map([['mailto', 25]]);
const QUOTA = 4093 * 71 + 5;
const ROOMS = ['lobby', 'stairs', 'hall', 'vault', 'out'];

const subjects = (mark, isBroken) => [
  roundTrip(`${mark}: a keyword`, {
    shape: t.string(),
    encode: (text) => text,
    decode: (text) => (text === 'redacted' && isBroken ? '' : text),
  }),
  roundTrip(`${mark}: a prefix and a suffix`, {
    shape: t.string(),
    encode: (text) => text,
    decode: (text) => (text.startsWith('old_') && text.endsWith('.bak') && isBroken ? text.slice(4) : text),
  }),
  law(`${mark}: a key of a Map`, { url: t.string() }, ({ url }) => !(SCHEMES.has(url.toLowerCase()) && isBroken)),
  law(`${mark}: a pattern`, { code: t.string() }, ({ code }) => !(/^[a-f]{3}-\d{3}$/.test(code) && isBroken)),
  law(`${mark}: fields of a line`, { line: t.string() }, ({ line }) => {
    const [verb, noun] = line.split('|');
    return !(verb === 'drop' && noun === 'table' && isBroken);
  }),
  law(`${mark}: a template`, { a: t.string(), b: t.string() }, ({ a, b }) => !(`${a}@${b}` === 'me@here' && isBroken)),
  law(`${mark}: a probed key`, { x: t.any() }, ({ x }) => !(Object(x) === x && 'reason' in x && isBroken)),
  law(`${mark}: nested keys`, { x: t.json() }, ({ x }) => !(x?.head && x.head.rev === 3 && isBroken)),
  law(`${mark}: keys that are destructured`, { x: t.dict(t.string()) }, ({ x }) => {
    const { unit, locale } = x;
    return !(unit === 'furlong' && locale === 'cy' && isBroken);
  }),
  law(`${mark}: a key that is read into a variable`, { x: t.json() }, ({ x }) => {
    const revision = Object(x).revision;
    return !(revision === 7 && x.parent !== undefined && isBroken);
  }),
  law(`${mark}: a key before an optional call`, { x: t.dict(t.string()) }, ({ x }) => {
    return !(x.accept?.endsWith('/xml') && x.charset === 'koi8' && isBroken);
  }),
  law(`${mark}: a computed bound`, { n: t.int() }, ({ n }) => n < QUOTA || n > QUOTA || !isBroken),
  law(`${mark}: a sum`, { a: t.int(), b: t.int(), c: t.int() }, ({ a, b, c }) => {
    return !(a > 700 && b > 700 && a + b === c && isBroken);
  }),
  law(`${mark}: a difference and a sum`, { a: t.int(), b: t.int() }, ({ a, b }) => {
    return !(a - b === 5150 && a + b === 7_000_000 && isBroken);
  }),
  law(`${mark}: a product`, { a: t.int({ min: 2, max: 900 }), b: t.int({ min: 2, max: 900 }) }, ({ a, b }) => {
    return !(a * b === 89_951 && isBroken);
  }),
  law(`${mark}: a header`, { data: t.bytes() }, ({ data }) => !(data[0] * 256 + data[1] === 0x1f8b && isBroken)),
  law(`${mark}: one long length`, { text: t.string() }, ({ text }) => !(text.length * 2 === 1234 && isBroken)),
  law(`${mark}: a total in characters, stored in bytes`, { rows: t.array(t.string()) }, ({ rows }) => {
    const short = rows
      .filter((row) => row.length < 120)
      .slice(0, 100)
      .join('')
      .slice(0, 6000);
    return Buffer.byteLength(short) >>> (isBroken ? 14 : 15) === 0;
  }),
  law(
    `${mark}: a day that only some years have`,
    { year: t.int({ min: 1860, max: 2040 }), month: t.int({ min: 1, max: 12 }), day: t.int({ min: 1, max: 31 }) },
    ({ year, month, day }) => {
      const isLeap = isBroken ? year % 4 === 0 : new Date(Date.UTC(year, 1, 29)).getUTCMonth() === 1;
      const length = month === 2 ? (isLeap ? 29 : 28) : 30;
      return day > length || new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
    },
  ),
  smartConstructor(`${mark}: an id from the state`, {
    args: [],
    make: () => ({ made: 0, size: 0, ids: [] }),
    operations: {
      add: {
        args: [],
        run: ({ made, size, ids }) => ({ made: made + 1, size: size + 1, ids: [...ids, `${made + 70}#row`] }),
      },
      drop: {
        args: [t.string()],
        allow: ['noChange'],
        run(state, id) {
          const ids = state.ids.filter((other) => other !== id);
          return { ...state, ids, size: isBroken ? state.size : ids.length };
        },
      },
    },
    invariants: { counted: ({ size, ids }) => size === ids.length },
  }),
  // The way out is open only to one who has been to the vault, gone all the way back, and come again.
  smartConstructor(`${mark}: a deep state`, {
    args: [],
    make: () => ({ room: 'lobby', hasSeenVault: false, hasKey: false }),
    operations: {
      act: {
        args: [
          adt('Move', { climb: {}, cross: {}, open: {}, leave: {}, back: {}, take: {}, quit: {} }, { tag: 'type' }),
        ],
        run(state, { type }) {
          const at = ROOMS.indexOf(state.room);
          if (type === 'quit') return { room: 'lobby', hasSeenVault: false, hasKey: false };
          if (type === 'take') return { ...state, hasKey: state.hasKey || (at === 0 && state.hasSeenVault) };
          if (type === 'back') return { ...state, room: ROOMS[Math.max(0, at - 1)] };
          if (type !== ['climb', 'cross', 'open', 'leave'][at] || (at === 3 && !(state.hasKey && isBroken)))
            return state;
          return { ...state, room: ROOMS[at + 1], hasSeenVault: state.hasSeenVault || at === 2 };
        },
      },
    },
    invariants: { inside: ({ room }) => room !== 'out' },
  }),
];

export const suites = [...subjects('broken', true), ...subjects('lawful', false)];
