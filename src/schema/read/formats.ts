// Named formats, for when a library checks one with code and so has no pattern to give. Each describes values that
// every library accepts, or nearly: a check digit is left to the schema's own validation.
import { JSON_VALUE } from '../../shape/kinds/anything.js';
import { all, matching, PARTIAL, type Spec } from '../spec.js';

const LABEL = '[a-z0-9](?:[a-z0-9-]{0,12}[a-z0-9])?';
const DOMAIN = `(?:${LABEL}\\.){1,3}[a-z]{2,6}`;
const BYTE = '(?:[1-9]?\\d|1\\d\\d|2[0-4]\\d|25[0-5])';
const IPV4 = `${BYTE}(?:\\.${BYTE}){3}`;
const HEX = '[0-9a-fA-F]';
const WORD = `${HEX}{1,4}`;
const FEW_WORDS = `(?:${WORD}(?::${WORD}){0,2})?`;
const EMAIL = `[\\w+-]+(?:\\.[\\w+-]+)*@${DOMAIN}`;
const LEAP_YEAR = '(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|[12]600|2[04]00)';
const DAY = '(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const DATE = `(?:\\d{4}-${DAY}|${LEAP_YEAR}-02-29)`;
const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const TIME = `${CLOCK}:[0-5]\\d(?:\\.\\d{1,9})?(?:Z|[+-]${CLOCK})`;
const URL_CHARACTER = `(?:[\\w.~!$&'()*+,;=:@-]|%[2-7][0-9A-E])`;
const URL_PATH = `(?:/${URL_CHARACTER}*)*(?:\\?(?:${URL_CHARACTER}|/)*)?(?:#${URL_CHARACTER}*)?`;
const ANY_SCHEME = '[a-z][a-z0-9+.-]*';
const USER = `(?:[\\w.-]+(?::[\\w.-]+)?@)?`;
const BASE64 = '[A-Za-z0-9+/]';

const PATTERNS = new Map(
  Object.entries({
    email: EMAIL,
    // Sixteen of these labels stay within the 253 characters that a name may have.
    hostname: `${LABEL}(?:\\.${LABEL}){0,15}`,
    ipv4: IPV4,
    ipv6: `${WORD}(?::${WORD}){7}|${FEW_WORDS}::${FEW_WORDS}`,
    uuid: `${HEX}{8}-${HEX}{4}-[1-8]${HEX}{3}-[89abAB]${HEX}{3}-${HEX}{12}`,
    uri: `${urlPattern()}|mailto:${EMAIL}`,
    'uri-reference': `${urlPattern()}|${URL_PATH}`,
    date: DATE,
    time: TIME,
    'date-time': `${DATE}T${TIME}`,
    duration: 'P(?:\\d+W|(?=.)(?:\\d+Y)?(?:\\d+M)?(?:\\d+D)?(?:T(?=.)(?:\\d+H)?(?:\\d+M)?(?:\\d+S)?)?)',
    'json-pointer': '(?:/(?:[^~/]|~[01])*)*',
    regex: '\\^?(?:(?:[\\w .-]|\\\\[dws.]|\\[a-z\\]|\\(\\w+\\|\\w+\\))[*+?]?)*\\$?',
    base64: `(?:${BASE64}{4})*(?:${BASE64}[AQgw]==|${BASE64}{2}[AEIMQUYcgkosw048]=)?`,
    base64url: '(?:[\\w-]{4})*(?:[\\w-][AQgw]|[\\w-]{2}[AEIMQUYcgkosw048])?',
    credit_card: '4\\d{15}|5[1-5]\\d{14}|3[47]\\d{13}',
    imei: '\\d{15}',
    isbn: '\\d{9}[\\dX]|97[89]\\d{10}',
  }),
);

export const JSON_DATA: Spec = { type: 'kind', kind: JSON_VALUE };

function whole(pattern: string): Spec {
  return all(matching(new RegExp(`^(?:${pattern})$`)), PARTIAL);
}

/** What a format, content encoding or media type demands of a string; nothing if we do not know it. */
export function formatted(name = ''): Spec | undefined {
  if (name === 'application/json') return { type: 'made', from: JSON_DATA, make: (data) => JSON.stringify(data) };
  const known = name.replace(/^idn-/, '').replace(/^url$|^iri/, 'uri');
  const pattern = PATTERNS.get(known);
  if (pattern === undefined) return undefined;
  return known.startsWith('uri') ? { type: 'either', usual: whole(pattern), rare: anyUrl() } : whole(pattern);
}

/** URLs whose protocol and host name match the given patterns. */
export function url(protocol?: RegExp, hostname?: RegExp): Spec | undefined {
  if (!protocol && !hostname) return formatted('uri');
  return { type: 'either', usual: whole(urlPattern(protocol, hostname)), rare: anyUrl(protocol, hostname) };
}

/** With any scheme, and with a user, a host of one label, or no host at all. */
function anyUrl(protocol?: RegExp, hostname?: RegExp): Spec {
  const scheme = protocol ? `(?=${ANY_SCHEME}:)${embedded(protocol, '[a-z]*')}` : ANY_SCHEME;
  const host = hostname ? hostPattern(hostname) : `${hostPattern()}|[a-z](?:${LABEL})?`;
  const withHost = `//${USER}(?:${host})(?::[1-9]\\d{0,3})?${URL_PATH}`;
  const hostless = hostname ? '' : `|(?://(?=/)|${URL_CHARACTER}+)${URL_PATH}`;
  // The schemes of the web always have a host.
  return whole(`(?!(?:https?|wss?|ftp):(?!//[^/]))(?:${scheme}):(?:${withHost}${hostless})`);
}

function hostPattern(hostname?: RegExp): string {
  const named = `${DOMAIN}|localhost|${IPV4}`;
  return hostname ? `(?=(?:${named}|${LABEL})(?![\\w.-]))${embedded(hostname, '[a-z0-9.-]*')}` : named;
}

function urlPattern(protocol?: RegExp, hostname?: RegExp): string {
  const host = hostPattern(hostname);
  const scheme = protocol ? `(?=${ANY_SCHEME}://)${embedded(protocol, '[a-z]*')}` : 'https?|sftp';
  return `(?:${scheme})://(?:${host})(?::[1-9]\\d{0,3})?${URL_PATH}`;
}

/** A pattern as a piece of another: without its anchors, and with `padding` where it had none. */
function embedded({ source }: RegExp, padding: string): string {
  const bare = source.replace(/(\\.|\[(?:\\.|[^\]])*\])|[$^]/g, '$1');
  return `${source.includes('^') ? '' : padding}(?:${bare})${source.includes('$') ? '' : padding}`;
}

/** Unsigned tokens whose header names the algorithm. */
export function jwt(alg = 'HS256'): Spec {
  const encode = (data: object): string => Buffer.from(JSON.stringify(data)).toString('base64url');
  return whole(`${encode({ alg, typ: 'JWT' })}\\.(?:${encode({})}|${encode({ sub: 'a' })})\\.(?:[\\w-]{4})+`);
}
