// The target for jsfuzz, which reads its bytes as a value of a bug's domain.
import { asTest, type Domain } from './bug.js';
import { BUGS } from './bugs.js';

const { ONLY, CASES } = process.env;
const [bug] = BUGS.filter(({ name }) => name === ONLY);
const { input, holds } = asTest(bug, 'broken');
let cases = 0;

class Reader {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  /** `isLast`: nothing follows, so a string or a list takes all the bytes that are left. */
  read(domain: Domain, isLast: boolean): unknown {
    switch (domain.is) {
      case 'int':
        return domain.min + (this.whole(domain.max - domain.min) % (domain.max - domain.min + 1));
      case 'text':
        return this.text(isLast);
      case 'json':
        return parsed(this.text(isLast));
      case 'label':
        return domain.label;
      case 'either':
        return this.read(domain.options[this.whole(1) % domain.options.length], isLast);
      case 'list': {
        const items = [];
        while (this.at < this.bytes.length) items.push(this.read(domain.item, false));
        return items;
      }
      case 'record': {
        const fields = Object.entries(domain.fields);
        const last = isLast ? fields.length - 1 : -1;
        return Object.fromEntries(fields.map(([name, field], nth) => [name, this.read(field, nth === last)]));
      }
    }
  }

  private whole(largest: number): number {
    let value = 0;
    for (let rest = largest; rest >= 1; rest /= 256) value = value * 256 + (this.bytes[this.at++] ?? 0);
    return value;
  }

  private text(isLast: boolean): string {
    const length = isLast ? this.bytes.length : this.whole(1) % 32;
    this.at += length;
    return this.bytes.toString('utf8', this.at - length, this.at);
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** jsfuzz stops at nothing but a throw. */
export function fuzz(bytes: Buffer): void {
  if (++cases > Number(CASES)) throw new Error('No case failed.');
  if (!holds(new Reader(bytes).read(input, true))) throw new Error('The property does not hold.');
}
