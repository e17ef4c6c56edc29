// A type that is inferred from a schema says less than the schema, which knows that a string is an email address.
import ts from 'typescript';
import { descendants, symbolAt } from './body.js';
import type { Place } from './exports.js';
import type { Types } from './types.js';

const INFERRED = /^(\w+\.)?(infer|output|InferOutput)<typeof \w+>$|^typeof \w+\.infer$/;

/** The exported Zod 4, Valibot or ArkType schema that a type is the output of. */
export function schemaOf(types: Types, type: ts.Type): Place | undefined {
  const written = types.ownNameOf(type)?.symbol.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  const query = written && INFERRED.test(written.getText()) ? descendants(written).find(ts.isTypeQueryNode) : undefined;
  const name = descendants(query).find(ts.isIdentifier);
  const symbol = name && symbolAt(types.checker, name);
  const has = (key: string): boolean => symbol !== undefined && types.typeOf(symbol).getProperty(key) !== undefined;
  const isOldZod = has('_def') && !has('_zod');
  return symbol && has('~standard') && !isOldZod ? types.exports.placeOf(symbol) : undefined;
}
