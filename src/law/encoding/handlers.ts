import type { Build } from '../../shape/build.js';
import { ANY } from '../../shape/kinds/anything.js';
import { ChoiceKind, type Chosen, type Option } from '../../shape/kinds/choice.js';
import type { Handlers } from '../../shape/kinds/encoded.js';
import { TupleKind } from '../../shape/kinds/product.js';
import type { Pen } from '../../shape/pen.js';
import type { Source } from '../../shape/source.js';
import { objectLiteral, propertyLiteral } from '../../value/literal.js';

const RECORDING = 0;

/**
 * The `on` of an eliminator law. Handlers that record their calls show where a value is sent and with what. One handler
 * may instead return anything at all, which shows whether its result comes back untouched.
 */
export class HandlersKind extends ChoiceKind {
  readonly family = 'handlers';
  override readonly blanks = 'none';

  constructor(
    private readonly recorders: Handlers,
    mayReturnAnything: readonly string[],
  ) {
    super([{ label: RECORDING, kind: new TupleKind([]) }, ...mayReturnAnything.map((label) => ({ label, kind: ANY }))]);
  }

  protected override choose(source: Source): Option {
    return source.oneIn(2) ? this.options[0] : source.pick(this.options);
  }

  override build([label, recipe]: Chosen, build: Build): Handlers {
    if (label === RECORDING) return this.recorders;
    const result = ANY.build(recipe, build);
    return { ...this.recorders, [label]: () => result };
  }

  override describe([label, recipe]: Chosen, pen: Pen): string {
    if (label === RECORDING) return '';
    const result = pen.write(ANY, recipe);
    return objectLiteral([propertyLiteral(label, `() => ${result.startsWith('{') ? `(${result})` : result}`)]);
  }
}
