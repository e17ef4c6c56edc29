import { dirname, isAbsolute, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A place in the user's source. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const OWN_CODE = dirname(fileURLToPath(import.meta.url)) + sep;
const FRAME = /^\s+at (?:async )?(?:.*? \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;

/** The frames of a thrown value's stack that are neither Node's nor ours, innermost first. */
export function framesOf(thrown: unknown): Location[] {
  const stack: unknown = typeof thrown === 'object' && thrown !== null ? Reflect.get(thrown, 'stack') : undefined;
  if (typeof stack !== 'string') return [];
  return stack.split('\n').flatMap((text) => {
    const [place, line, column] = FRAME.exec(text)?.slice(1).filter(Boolean) ?? [''];
    const file = place.startsWith('file:///') ? fileURLToPath(place) : place;
    return isAbsolute(file) && !file.startsWith(OWN_CODE) ? [{ file, line: Number(line), column: Number(column) }] : [];
  });
}

export function isInPackage({ file }: Location): boolean {
  return file.includes(`${sep}node_modules${sep}`);
}

/** The innermost frame in the user's own code, or failing that in a package they use. */
export function userFrame(thrown: unknown): Location | undefined {
  const frames = framesOf(thrown);
  return frames.find((frame) => !isInPackage(frame)) ?? frames[0];
}
