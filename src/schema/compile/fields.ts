import type { Build } from '../../shape/build.js';
import type { Binder, Kind } from '../../shape/kind.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { ObjectKind } from '../../shape/kinds/product.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Writer } from '../../shape/writer.js';
import { type Properties, put } from '../../value/inspect.js';
import { propertyLiteral } from '../../value/literal.js';
import { print } from '../../value/print.js';

const STATED = Symbol('undefined');

/** Within a `FieldsKind`, an optional key that is there and holds `undefined`. */
export const STATED_UNDEFINED: Kind = new LiteralKind([STATED]);

/** An object that tells `{ key: undefined }` from `{}`, as spreading it over defaults does. */
export class FieldsKind extends ObjectKind {
  constructor(
    keys: readonly string[],
    parts: readonly Kind[],
    private readonly optionalKeys: ReadonlySet<string>,
  ) {
    super(keys, parts, optionalKeys);
  }

  override build(recipe: readonly Recipe[], build: Build): Properties {
    const object = super.build(recipe, build);
    for (const key of this.optionalKeys) if (object[key] === STATED) put(object, key, undefined);
    return object;
  }

  override describeProperties(recipe: readonly Recipe[], writer: Writer): string[] {
    const stated = new Map([...this.optionalKeys].map((key) => [propertyLiteral(key, print(STATED)), key]));
    return super.describeProperties(recipe, writer).map((property) => {
      const key = stated.get(property);
      return key === undefined ? property : propertyLiteral(key, 'undefined');
    });
  }

  override rebuild(bind: Binder): FieldsKind {
    return new FieldsKind(this.keys, this.parts.map(bind), this.optionalKeys);
  }
}
