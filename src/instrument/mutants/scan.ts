import type { Range } from '../editor.js';

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'|\/\/.*|\/\*[\s\S]*?\*\//y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*/y;
/** From a backtick, or the brace that closes a substitution, to the next substitution or the template's end. */
const TEMPLATE_PART = /[`}](?:[^`\\$]|\\[\s\S]|\$(?!\{))*(?:`|\$\{)/y;

/** The comments and the quoted literals of JavaScript or TypeScript, found without parsing it. */
export class Scan {
  /** The text with spaces in place of those. */
  readonly code: string;
  readonly comments: Range[] = [];
  /** By where they start. */
  readonly literalEnds = new Map<number, number>();

  /** Only a parser can tell a regular expression from a division, so `regexes` says where they start. */
  constructor(text: string, regexes: ReadonlySet<number | undefined>) {
    /** For each open brace, the start of the template whose substitution it begins, if it begins one. */
    const braces: (number | undefined)[] = [];
    const marks = /["'`/{}]/g;
    let code = '';
    for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
      const { 0: character, index: start } = mark;
      if (character === '{') braces.push(undefined);
      const template = character === '`' ? start : character === '}' ? braces.pop() : undefined;
      const token = template !== undefined ? TEMPLATE_PART : regexes.has(start) ? REGEX : STRING_OR_COMMENT;
      token.lastIndex = start;
      if (!token.test(text)) continue;
      const end = token.lastIndex;
      if (template !== undefined && text[end - 1] === '{') braces.push(template);
      else if (character === '/' && token !== REGEX) this.comments.push({ start, end });
      else this.literalEnds.set(template ?? start, end);
      code += text.slice(code.length, start).padEnd(end - code.length);
      marks.lastIndex = end;
    }
    this.code = code + text.slice(code.length);
  }

  /** The least range around this one in which every parenthesis has its partner. */
  balanced({ start, end }: Range): Range {
    const { code } = this;
    const step = (offset: number): number => Number(code[offset] === '(') - Number(code[offset] === ')');
    let [depth, lowest] = [0, 0];
    for (let offset = start; offset < end; offset++) {
      depth += step(offset);
      lowest = Math.min(lowest, depth);
    }
    for (let open = depth - lowest; open > 0 && end < code.length; end++) open += step(end);
    for (let open = lowest; open < 0 && start > 0; start--) open += step(start - 1);
    return { start, end };
  }
}
