// Whether what an operation gives is, by its type, the answer that a model expects, and how to read it if so.
import ts from 'typescript';
import { isReadable } from '../read/body.js';
import { type Callable, isPublic } from '../read/callables.js';
import { mustGiveValue } from '../read/hazards.js';
import { refusalsOf } from '../read/refusals.js';
import type { NamedType } from '../read/signature.js';
import { ANYTHING, NOTHING, PRIMITIVE, type Types } from '../read/types.js';
import { type Code, call, code } from '../write/code.js';
import { isBoolean } from './role.js';

/** Turns the code of a call into that of its answer. */
export type Reader = (given: Code) => Code;

const asItIs: Reader = (given) => given;

export const present = (types: Types, type: ts.Type): ts.Type[] =>
  types.membersOf(type).filter(({ flags }) => !(flags & NOTHING));

export class Answers {
  constructor(
    private readonly types: Types,
    private readonly subject: NamedType,
  ) {}

  /** Items that are objects of a class, as the links of a list may be, belong to one collection at a time. */
  readonly isItem = (given: ts.Type): boolean => {
    const { types, subject } = this;
    const [type, ...others] = present(types, given);
    const own = types.ownNameOf(subject.type)?.args.length ? ts.TypeFlags.TypeParameter : ts.TypeFlags.Number;
    const isPlain = others.length === 0 && Boolean(type?.flags & (ANYTHING | ts.TypeFlags.String | own));
    return isPlain && !types.isA(type, subject.type) && !types.classOf(types.standIn(type));
  };

  readonly item = (type: ts.Type): Reader | undefined => {
    if (this.isItem(type)) return asItIs;
    const held = this.heldBy(type);
    return held === undefined ? undefined : (node) => code`${node}?.${held}`;
  };

  /** A search may answer with the node that it found. */
  readonly found = (type: ts.Type): Reader | undefined => {
    if (isBoolean(type)) return asItIs;
    const mayLack = present(this.types, type).length < this.types.membersOf(type).length;
    return mayLack && this.heldBy(type) ? (node) => call('Boolean', node) : undefined;
  };

  readonly items = (type: ts.Type): Reader | undefined => {
    const iterator = type.getProperties().find(({ name }) => name.startsWith('__@iterator'));
    if (!iterator) return undefined;
    const gives = this.types.typeOf(iterator).getCallSignatures()[0]?.getReturnType();
    const [element] = (gives && this.types.builtInOf(gives)?.args) ?? [];
    const isEntry = element && this.types.checker.isArrayLikeType(element);
    if (!element || isEntry || this.isItem(element) || element.flags & PRIMITIVE) return asItIs;
    const held = this.heldBy(element);
    return held === undefined ? undefined : (nodes) => call('Array.from', nodes, `(node) => node.${held}`);
  };

  /** The one field in which a node keeps its item. */
  private heldBy(given: ts.Type): string | undefined {
    const { types } = this;
    const [node, ...others] = present(types, given);
    if (!node || others.length > 0 || !types.ownNameOf(node) || types.isA(node, this.subject.type)) return undefined;
    const fields = node
      .getProperties()
      .filter((one) => /^(value|val|data|element|item|key)$/.test(one.name) && isPublic(one));
    return fields.length === 1 && this.isItem(types.typeOf(fields[0])) ? fields[0].name : undefined;
  }
}

/** Whether neither its type nor its code has a way to say that there is nothing, other than the `TypeError` of a crash. */
export function isPartial(types: Types, callable: Callable): boolean {
  const { result, form } = callable;
  if (types.membersOf(result).some(({ flags }) => flags & (NOTHING | ANYTHING))) return false;
  if (!isReadable(callable)) return true;
  const refusals = refusalsOf(types, callable);
  if (refusals.some(({ at }) => at?.getText().includes('TypeError'))) return true;
  return refusals.length === 0 && (form === 'property' || mustGiveValue(types.checker, callable, result));
}
