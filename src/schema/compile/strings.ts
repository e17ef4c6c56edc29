import type { Kind } from '../../shape/kind.js';
import { CharacterKind } from '../../shape/kinds/character.js';
import { StringKind } from '../../shape/kinds/string.js';
import { CannotGenerate, type Path } from '../path.js';
import { PatternKind } from '../pattern/kind.js';
import { Language } from '../pattern/language.js';
import { TooIntricate } from '../pattern/terms.js';
import { type Demand, only } from '../spec.js';
import { judgeBy } from '../standard.js';
import type { Parts } from './parts.js';
import { type Size, sizeOf } from './size.js';

const UNICODE = new CharacterKind();
/** By patterns and lengths: most schemas use the same few formats many times. */
const PATTERNED = new Map<string, Kind>();
const MOST_KEPT = 256;

export function stringKind(demands: readonly Demand[], path: Path, compiler: Parts): Kind {
  const { min, max } = sizeOf(demands, path);
  const regexes = only('pattern', demands).map(({ regex }) => new RegExp(regex, regex.flags.replace('g', '')));
  if (regexes.length === 0) return new StringKind(UNICODE, min, max);
  const key = JSON.stringify([min, max, ...regexes.map(String)]);
  const kind = PATTERNED.get(key) ?? patternKind(regexes, { min, max }, path, compiler);
  if (PATTERNED.size < MOST_KEPT) PATTERNED.set(key, kind);
  return kind;
}

function patternKind(regexes: readonly RegExp[], { min, max }: Size, path: Path, compiler: Parts): Kind {
  const patterns = regexes.map((regex) => String(regex).replace(/^(.{60}).+/, '$1…')).join(' and ');
  // The language is wider than the patterns where they look behind or refer back, and it counts an emoji as one.
  const accepts = (text: string): boolean =>
    text.length >= min && [...text].length <= max && regexes.every((regex) => text.search(regex) >= 0);
  const matches = (text: unknown): boolean =>
    typeof text === 'string' && text.length <= max && !/\p{Cs}/u.test(text) && accepts(text);
  try {
    const language = new Language(regexes, min, max);
    if (language.shortest === undefined) {
      throw new CannotGenerate(
        path,
        `found no string of an allowed length that matches ${patterns}`,
        'Loosen one of them.',
      );
    }
    return compiler.checked(
      new PatternKind(language, accepts, patterns),
      judgeBy(matches, `it does not match ${patterns}`),
      path,
    );
  } catch (thrown) {
    throw thrown instanceof TooIntricate ? new CannotGenerate(path, `${patterns} is too intricate`) : thrown;
  }
}
