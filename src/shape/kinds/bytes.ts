import type { Build } from '../build.js';
import type { Inspection } from '../inspection.js';
import type { Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';
import { IntegerKind } from './integer.js';
import { LiteralKind } from './literal.js';
import { TupleKind } from './product.js';
import { SequenceKind } from './sequence.js';

const BYTE = new IntegerKind(0, 255);
/** How many bytes of the buffer lie on each side of the array: none, an unaligned number, or an aligned one. */
const MARGIN = new LiteralKind([0, 1, 8]);
const FILLER = 255;

/** A `Uint8Array`, which may be a view into a larger buffer. The recipe is the bytes and the margin. */
export class BytesKind extends TupleKind {
  override readonly family = 'bytes';
  override readonly blanks = 'none';

  constructor(private readonly lengths: { readonly min: number; readonly max: number }) {
    super([new SequenceKind({ item: BYTE, ...lengths, of: 'bytes' }), MARGIN]);
  }

  override build(recipe: readonly Recipe[], _build: Build): Uint8Array {
    const [bytes, margin] = [recipe[0] as readonly number[], Number(recipe[1])];
    const whole = new Uint8Array(bytes.length + 2 * margin).fill(FILLER);
    whole.set(bytes, margin);
    return whole.subarray(margin, margin + bytes.length);
  }

  override describe(recipe: readonly Recipe[], writer: Writer): string {
    const margin = Number(recipe[1]);
    const filler: number[] = Array(margin).fill(FILLER);
    const whole = writer.write(this.parts[0], [...filler, ...(recipe[0] as readonly number[]), ...filler]);
    return `new Uint8Array(${whole})${margin > 0 ? `.subarray(${margin}, -${margin})` : ''}`;
  }

  override admits(value: unknown, inspection?: Inspection): boolean {
    if (!(value instanceof Uint8Array)) return inspection?.demand(false, value, 'is not a Uint8Array') ?? false;
    return inspection?.within(value, value.length, this.lengths, 'length') ?? true;
  }

  override rebuild(): BytesKind {
    return this;
  }
}
