// Values that no literal can give, or that a literal would give without the checks, come from the user's constructors.
import ts from 'typescript';
import { schemaOf } from '../read/schemas.js';
import { PRIMITIVE } from '../read/types.js';
import { argumentNames, argumentShape, callOf, hasWord } from '../write/calls.js';
import { type Code, list } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import { anyOf, attempt, type Scope, type Site, spoken, t } from '../write/scope.js';
import type { Construction } from '../write/shapes.js';
import { mapped } from '../write/structure.js';
import { isVariantOf } from './eliminators.js';
import { encodingOf } from './encoding.js';
import { guardedOf } from './guard.js';
import { inputsOf } from './inputs.js';
import { type Maker, makersOf } from './makers.js';
import { isDecoder } from './pairs.js';
import { hidesState, operationsOf, smartConstructorOf } from './smart-constructor.js';

export function constructionOf(scope: Scope, type: ts.Type, site: Site): Construction | undefined {
  const { types } = scope;
  const schema = schemaOf(types, type);
  if (schema) return { shape: t(scope, 'schema', scope.draft.imported(schema)) };
  if (type.isUnion() || types.builtInOf(type) || types.checker.isTupleType(type)) return undefined;
  const why =
    types.whyOpaque(type) ??
    (type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method) &&
      !(types.baseOf(type).flags & PRIMITIVE) &&
      'has methods');
  const makers = makersOf(scope, type).filter(({ callable }) => callable.form !== 'method');
  const fromScratch = makers.filter(({ callable }) => !callable.parameters.some((one) => types.holds(one.type, type)));
  if (!why) {
    const guard = fromScratch.find(
      (maker) => maker.rejects && setsEveryField(scope, type, maker) && !isDecoder(scope, type, maker.callable),
    );
    const made = guard && attempt(() => checked(scope, type, guard));
    return made instanceof Unsupported ? undefined : made;
  }

  const encoding = attempt(() => encodingOf(scope, type, true));
  if (encoding && !(encoding instanceof Unsupported)) return encoding;
  const subclasses = scope
    .callablesNear(type)
    .flatMap(({ form, result }) => (form === 'new' && isVariantOf(scope, result, type) ? [result] : []));
  if (subclasses.length > 0 && fromScratch.length === 0) {
    return {
      shape: anyOf(
        scope,
        subclasses.map((one) => scope.shapeOf(one, { gaps: site.gaps })),
      ),
    };
  }
  let failure = new Unsupported(`${spoken(scope, type)} ${why}, and no exported function makes one from scratch`);
  for (const maker of fromScratch.toSorted((a, b) => merit(scope, type, b) - merit(scope, type, a))) {
    const made = attempt(() => {
      const needsMore = !(types.baseOf(type).flags & PRIMITIVE) && !setsEveryField(scope, type, maker);
      const isComposite = maker.callable.parameters.some((one) => types.builtInOf(one.type));
      const operations = needsMore || (isComposite && !maker.rejects) ? operationsOf(scope, type) : [];
      const isSmart = maker.rejects || operations.length > 0 || hidesState(scope, type);
      return isSmart
        ? checked(scope, type, maker, operations)
        : {
            shape: built(
              scope,
              makers.filter((one) => one === maker || !(one.rejects || isDecoder(scope, type, one.callable))),
            ),
          };
    });
    if (!(made instanceof Unsupported)) return made;
    failure = made;
  }
  const guarded = guardedOf(scope, type);
  if (guarded) return guarded;
  const isOwnInterface = why === 'has methods' && types.isOwn(type);
  if (isOwnInterface) return undefined;
  throw failure;
}

function checked(
  scope: Scope,
  type: ts.Type,
  maker: Maker,
  operations?: ReturnType<typeof operationsOf>,
): Construction {
  return smartConstructorOf(scope, spoken(scope, type), type, maker, inputsOf(scope, maker).shapes, operations);
}

/** A maker that checks beats one that trusts its caller, and one that takes the fields beats one that parses text. */
function merit(scope: Scope, type: ts.Type, maker: Maker): number {
  const { callable, rejects } = maker;
  const isTrusting = hasWord(callable, /^(unsafe|unchecked|trusted)$/);
  const isParser =
    (hasWord(callable, /^(parse|decode|deseriali[sz]e|json)$/) || isDecoder(scope, type, callable)) &&
    !(scope.types.baseOf(type).flags & PRIMITIVE);
  const scores = [
    !isTrusting,
    !isParser,
    rejects,
    setsEveryField(scope, type, maker),
    maker.reading.test !== undefined,
  ];
  return scores.reduce((sum, score) => 2 * sum + Number(score), 0);
}

/** Whether it can give every value, and not only those in some starting state, such as a new order. */
function setsEveryField({ types }: Scope, type: ts.Type, { callable: { parameters } }: Maker): boolean {
  const fields = types.fieldsOf(type);
  const [first] = parameters;
  const isRecord = parameters.length === 1 && first.type.flags & ts.TypeFlags.Object && !types.builtInOf(first.type);
  const given = isRecord
    ? first.type.getProperties().map((one) => types.typeOf(one))
    : parameters.map((one) => one.type);
  const isParser = given.length === 1 && !fields.some((field) => types.same(types.typeOf(field), given[0]));
  return fields.length > 0 && given.length >= fields.length && (!isParser || types.whyOpaque(type) !== undefined);
}

/** The union of what makers that accept everything give. */
function built(scope: Scope, makers: readonly Maker[]): Code {
  const isOperation = ({ callable, reading }: Maker): boolean =>
    callable.parameters.some((one) => scope.types.holds(one.type, reading.value));
  const isComplete = makers.filter((maker) => !isOperation(maker) && setsEveryField(scope, maker.reading.value, maker));
  const isAlone = isComplete.length > 0 && makers.some(({ callable }) => callable.form === 'new');
  const results = (isAlone ? isComplete.slice(0, 1) : makers.filter((maker) => !isOperation(maker))).map(
    ({ callable }) =>
      attempt(() => {
        const names = argumentNames(scope, callable);
        const args = callable.parameters.map((parameter) => argumentShape(scope, parameter));
        const value = callOf(scope, callable, names);
        if (callable.form === 'constant') return t(scope, 'literal', value);
        return args.length === 1
          ? mapped(args[0], names[0], value)
          : mapped(t(scope, 'tuple', ...args), names.length > 0 ? list(names) : '', value);
      }),
  );
  const shapes = results.filter((result): result is Code => !(result instanceof Unsupported));
  if (shapes.length === 0) throw results[0];
  return anyOf(scope, shapes);
}
