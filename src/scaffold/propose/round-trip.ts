import ts from 'typescript';
import { bodyOf, calleeOf, isCall } from '../read/body.js';
import { refusalsOf } from '../read/refusals.js';
import { promised } from '../read/results.js';
import { camelCase } from '../read/words.js';
import { argumentNames, argumentShape, callOf, functionOf, isRefusal, openedFunctionOf } from '../write/calls.js';
import { arrow, block, type Code, call, code, quoted, record } from '../write/code.js';
import { type Statement, Unsupported } from '../write/draft.js';
import { checkCompiles, type Scope, suiteNamed } from '../write/scope.js';
import type { Pair } from './pairs.js';

export function roundTripLaw(scope: Scope, pair: Pair): Statement {
  const { draft } = scope;
  const { encoder, decoder, reading } = pair;
  if (isInexact(scope, pair))
    throw new Unsupported('floating-point arithmetic needs a tolerance, which withEquals can give');
  if (flattens(scope, pair)) throw new Unsupported('many trees flatten to one list, so none need come back as it was');
  const name = `${encoder.title} and ${decoder.title}`;
  checkCompiles(scope, name);

  const options = record([
    ['shape', encodable(scope, pair)],
    ['encode', functionOf(scope, encoder)],
    ['decode', openedFunctionOf(scope, decoder, reading, 'result')],
  ]);
  return {
    ...suiteNamed(
      scope,
      camelCase(encoder.title, 'round trip'),
      call(draft.library('roundTrip'), quoted(name), options),
    ),
    subject: name,
    law: { summary: `${name} make a round trip`, covers: [encoder.title, decoder.title] },
  };
}

/** The values that the encoder does not refuse on purpose. */
export function encodable(scope: Scope, { encoder }: Pair): Code {
  const shape = argumentShape(scope, encoder.parameters[0]);
  const refusals = refusalsOf(scope.types, encoder, false);
  if (refusals.length === 0) return shape;
  if (promised(scope.types, encoder.result)) throw new Unsupported(`${encoder.title} is async and refuses some values`);
  const names = argumentNames(scope, encoder);
  const tried = block(code`${callOf(scope, encoder, names)};`, 'return true;');
  const caught = block(
    '// Values that are refused on purpose need not come back.',
    code`return !(${isRefusal(scope, refusals)});`,
  );
  return call(code`${shape}.filter`, arrow(names, block(code`try ${tried} catch (error) ${caught}`)));
}

/** Conversions between units or coordinates are right to within a rounding error, and no nearer. */
function isInexact({ types }: Scope, { encoder, decoder }: Pair): boolean {
  if (types.baseOf(encoder.result).flags & ts.TypeFlags.StringLike) return false;
  const rounds = (node: ts.Node): boolean => isCall(node) && /^(floor|trunc|round|ceil)$/.test(calleeOf(node));
  const loses = (node: ts.Node): boolean =>
    (isCall(node) && /^Math\.(a?(sin|cos|tan)2?|sqrt|hypot|exp|log\w*|pow)$/.test(node.expression.getText())) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.SlashToken && !rounds(node.parent)) ||
    (ts.isNumericLiteral(node) && !Number.isInteger(Number(node.text)));
  return [encoder, decoder].some((one) => bodyOf(types.checker, one).nodes.some(loses));
}

function flattens({ types }: Scope, { type, encoder }: Pair): boolean {
  const branches = (one: ts.Type): boolean =>
    types.fieldsOf(one).filter((field) => types.holds(types.typeOf(field), type)).length > 1;
  const items = types.builtInOf(encoder.result)?.args ?? [];
  const isFlat = items.length > 0 && items.every((item) => !types.standIn(item).isUnion() && !types.ownNameOf(item));
  return isFlat && !types.whyOpaque(type) && [type, ...types.within(type)].some(branches);
}
