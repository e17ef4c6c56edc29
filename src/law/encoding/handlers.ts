import type { Build } from '../../shape/build.js';
import type { Kind, Source } from '../../shape/kind.js';
import { ChoiceKind, type Chosen, type Option } from '../../shape/kinds/choice.js';
import { TupleKind } from '../../shape/kinds/product.js';
import type { Writer } from '../../shape/writer.js';
import { objectLiteral, propertyLiteral } from '../../value/literal.js';

/** Constructors are labelled by name, so these cannot clash with one. */
const RECORDING = 0;
const THROWING = 1;

/** How the handlers of one case behave. All but the one that is named record their calls. */
export type Behaviour =
  { readonly does: 'record' | 'throw' } | { readonly does: 'answer'; readonly handler: string; answer(): unknown };

/**
 * The `on` of an eliminator law. Handlers that record their calls show where a value is sent and with what. One handler
 * may instead return anything at all, which shows whether its result comes back untouched, or the law's own may throw.
 */
export class HandlersKind extends ChoiceKind {
  readonly family = 'handlers';
  override readonly blanks = 'none';

  constructor(
    private readonly own: string,
    mayAnswer: readonly string[],
    private readonly answer: Kind,
  ) {
    super([
      { label: RECORDING, kind: new TupleKind([]) },
      ...mayAnswer.map((label) => ({ label, kind: answer })),
      { label: THROWING, kind: new TupleKind([]) },
    ]);
  }

  /** Half record. A handler that throws shows its bug on the first cases, so few later ones are spent on it. */
  protected override choose(source: Source): Option {
    const { options } = this;
    if (source.oneIn(2)) return options[0];
    return options[source.oneIn(8) ? options.length - 1 : 1 + source.below(options.length - 2)];
  }

  override build([label, recipe]: Chosen, build: Build): Behaviour {
    if (typeof label === 'number') return { does: label === THROWING ? 'throw' : 'record' };
    return { does: 'answer', handler: label, answer: () => this.answer.build(recipe, build) };
  }

  override describe([label, recipe]: Chosen, writer: Writer): string {
    if (label === RECORDING) return '';
    if (label === THROWING) return objectLiteral([propertyLiteral(this.own, '() => { throw new Error(); }')]);
    const result = writer.write(this.answer, recipe);
    return objectLiteral([propertyLiteral(label, `() => ${result.startsWith('{') ? `(${result})` : result}`)]);
  }
}
