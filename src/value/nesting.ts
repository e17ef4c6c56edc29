/** A value that has more than this many levels alike, one inside another, shows two of them and counts the rest. */
const MOST_LEVELS_ALIKE = 8;

/** Abridges deep values, as in `Succ(Succ(… 38 more … Zero))`. It is given the text of each level, inner ones first. */
export class Nesting {
  private readonly latest = new Map<string, string>();

  /** `sort` is what levels that are alike have in common, such as the name of their constructor. */
  level(sort: string, text: string, most = MOST_LEVELS_ALIKE): string {
    const inner = this.latest.get(sort) ?? text;
    const at = text.lastIndexOf(inner);
    const short = at > 0 ? around(text.slice(0, at), inner, text.slice(at + inner.length), most) : text;
    this.latest.set(sort, short);
    return short;
  }
}

function around(opening: string, inner: string, closing: string, most: number): string {
  let core = inner;
  let levels = 1;
  for (; core.startsWith(opening) && core.endsWith(closing); levels++)
    core = core.slice(opening.length, core.length - closing.length);
  const [counted = '', more = 0] = (levels > 1 && /^… (\d+) more … /.exec(core)) || [];
  levels += Number(more);
  if (levels <= most) return opening + inner + closing;
  return `${opening.repeat(2)}… ${levels - 2} more … ${core.slice(counted.length)}${closing.repeat(2)}`;
}
