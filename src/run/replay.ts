// The command that runs one case again, and the token in it.
import { basename } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { LIMITS } from '../limits.js';
import { Mistake } from '../mistake.js';
import type { Case } from '../search/supervisor.js';
import { isRecipe } from '../shape/recipe.js';
import { hashText } from '../value/hash.js';
import type { Entry } from './catalog.js';

export interface Replay {
  /** Stands for the law. It leaves out the folder, so that a token works from anywhere. */
  readonly mark: string;
  readonly given: Case;
}

/** A format number, the law's mark, and the case as compressed JSON. */
const TOKEN = /^1([0-9a-f]{8})([\w-]+)$/;
/** What every shell takes as one argument. */
const LONGEST_TOKEN = 8000;
const MOST_BYTES = 2 ** 26;

export function markOf({ path, key }: Entry): string {
  return (hashText(`${basename(path)} ${key}`) >>> 0).toString(16).padStart(8, '0');
}

export function readToken(token: string): Replay {
  const [, mark, packed] = TOKEN.exec(token) ?? [];
  try {
    const json = inflateRawSync(Buffer.from(packed, 'base64url'), { maxOutputLength: MOST_BYTES });
    const data: unknown = JSON.parse(json.toString());
    // The recipe of a whole case is always a list, so a number is free to mean a pinned example.
    if (typeof data === 'number') return { mark, given: { example: data } };
    if (isRecipe(data, LIMITS.recipeDepth)) return { mark, given: { recipe: data } };
  } catch {
    // Every way of being damaged gets the one message.
  }
  throw new Mistake('The --replay token is damaged or cut short. Copy the whole command from the report.');
}

/** Without a case that fits a command line, the command repeats the whole search with `searchFlags`. */
export function replayCommand(
  entry: Entry,
  found: Case | undefined,
  limitFlags: readonly string[],
  searchFlags: readonly string[],
): string {
  const token = found && tokenOf(entry, found);
  const exactly = `^${literally(entry.key)}$`;
  const selection = token && token.length <= LONGEST_TOKEN ? ['--replay', token] : ['--grep', exactly, ...searchFlags];
  const file = entry.about.file.replace(/^-/, './-');
  return ['adtlaws', 'verify', file, ...limitFlags, ...selection].map(quote).join(' ');
}

function tokenOf(entry: Entry, found: Case): string {
  const json = JSON.stringify('recipe' in found ? found.recipe : found.example);
  return `1${markOf(entry)}${deflateRawSync(json).toString('base64url')}`;
}

/** A pattern for this very text. For Windows it spells out all that cmd or PowerShell would act on, even in quotes. */
function literally(text: string): string {
  const spelled = process.platform === 'win32' ? /[\p{Cc}$`%!"&<>|^\u201c-\u201e]/gu : /\p{Cc}/gu;
  const codeOf = (character: string): string => {
    const hex = character.charCodeAt(0).toString(16).padStart(2, '0');
    return hex.length > 2 ? `\\u${hex}` : `\\x${hex}`;
  };
  const escaped = (character: string): string => {
    const code = character.replace(spelled, codeOf);
    return code === character ? character.replace(/[\\^$.*+?()[\]{}|]/, '\\$&') : code;
  };
  return Array.from(text, escaped).join('');
}

function quote(word: string): string {
  if (process.platform === 'win32') return quoteForWindows(word);
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Double quotes suit both cmd and PowerShell, unless one would expand something in them. Then PowerShell's own are used. */
function quoteForWindows(word: string): string {
  if (/^[\w+=:./-]+$/.test(word)) return word;
  if (!/\$(?!$)|[`%"\u201c-\u201e]|\\$/.test(word)) return `"${word}"`;
  // PowerShell takes curly quotes for straight ones.
  return `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}
