import type { Kind, Source } from '../../shape/kind.js';
import { ANY } from '../../shape/kinds/anything.js';
import type { Option } from '../../shape/kinds/choice.js';
import { UnionKind } from '../../shape/kinds/union.js';
import type { Guide } from '../../value/guide.js';
import { AdaptedKind } from './adapted.js';

const LARGEST_NESTED = 3;
const ONE_NESTED_IN = 8;

/** Anything at all or, where there is a second member, now and then a container. */
class ElementKind extends UnionKind {
  override readonly family = 'element';
  override readonly recursive = false;

  constructor(
    members: readonly Kind[],
    override readonly guide: Guide | undefined,
  ) {
    super(members);
  }

  protected override choose(source: Source): Option {
    const [plain, nested = plain] = this.options;
    return source.oneIn(ONE_NESTED_IN) ? nested : plain;
  }

  override rebuild(): Kind {
    return this;
  }
}

/**
 * A lawful container only moves its elements about. So if both sides of a law start from the very same elements they end
 * with them too, and any equality that the user wrote can compare them, even closures and promises.
 */
export function shared(element: Kind): Kind {
  return new AdaptedKind(element, { isShared: true });
}

/** What a container holds unless the user narrows it: all of `t.any()`, and containers of the same type. */
export function anyElement(containerOf: (element: Kind) => Kind): Kind {
  const container = containerOf(shared(new ElementKind([ANY], undefined)));
  // A container may look like any other value, so those that need its guide are remembered as they are built.
  const built = new WeakSet<object>();
  const remember = (make: () => unknown): unknown => {
    const value = make();
    built.add(Object(value));
    return value;
  };
  const { guide } = container;
  const nested = new AdaptedKind(container, { largest: LARGEST_NESTED, finish: guide && remember });
  const pick = (value: unknown): Guide | undefined => (built.has(Object(value)) ? guide : undefined);
  return shared(new ElementKind([ANY, nested], guide && { pick }));
}
