// Amounts of different currencies or units are neither added nor compared.
import ts from 'typescript';
import type { Types } from './types.js';
import { wordsOf } from './words.js';

/** Whether a field or parameter says what an amount is of. */
export function isUnit(types: Types, name: string, type: ts.Type): boolean {
  const words = wordsOf(`${name} ${types.symbolOf(type)?.name ?? ''}`);
  return words.some((word) => /^(currency|unit)$/.test(word)) && !(type.flags & ts.TypeFlags.NumberLike);
}

export function hasUnit(types: Types, type: ts.Type): boolean {
  const unitIn = (field: ts.Symbol): boolean => isUnit(types, field.name.replace(/^get/, ''), types.typeOf(field));
  return /Money|Price/.test(types.symbolOf(type)?.name ?? '') || type.getProperties().some(unitIn);
}
