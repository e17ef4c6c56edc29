// The wording of what looks like a bug in a chain, and of the line that settles it.
import { sortOf } from '../../mistake.js';
import { isObject, isPlain } from '../../value/inspect.js';
import type { Evidence } from '../refutation.js';
import type { Warning } from '../witness.js';
import type { Allowance } from './options.js';
import { succeeded } from './outcome.js';
import type { AbstractType, Specified } from './type.js';

const allowing = ({ name }: Specified, allowance: Allowance): string =>
  `add allow: ['${allowance}'] ${name === 'make' ? 'beside' : 'to'} ${name}`;

export function rejectedAgainstModel({ name, role }: Specified, evidence: Evidence): Warning {
  const decline = role === 'run' ? 'give undefined' : 'throw the same error';
  return {
    id: `rejected/${name}`,
    message: `${name} rejected a call for which its model has an answer.`,
    settle: `If that is meant, have the model ${decline} there, or add when: (value, ...args) => … to ${name}.`,
    evidence,
  };
}

export function changedReceiver(call: Specified, isRejected: boolean, evidence: Evidence): Warning {
  const { name, role } = call;
  const id = `changedReceiver/${name}`;
  if (role === 'query') {
    const settle = `If that is meant, move ${name} to operations, as { mutate: …, returns: … }.`;
    return { id, message: `The query ${name} changed the value it was called on.`, settle, evidence };
  }
  if (!isRejected) {
    const settle = 'If that is meant, write mutate in place of run.';
    return { id, message: `${name} changed the value it was called on.`, settle, evidence };
  }
  const settle = `If that is meant, ${allowing(call, 'changedReceiver')}.`;
  return { id, message: `${name} rejected a call, but changed the value it was called on.`, settle, evidence };
}

export function changedArguments(call: Specified, evidence: Evidence): Warning {
  return {
    id: `changedArguments/${call.name}`,
    message: `${call.name} changed the arguments it was given.`,
    settle: `Have it work on a copy or, if that is meant, ${allowing(call, 'changedArguments')}.`,
    evidence,
  };
}

export function sharedArguments(call: Specified, evidence: Evidence): Warning {
  return {
    id: `sharedArguments/${call.name}`,
    message: `A later call changed the arguments that ${call.name} was given.`,
    settle: `Have ${call.name} keep a copy or, if that is meant, ${allowing(call, 'sharing')}.`,
    evidence,
  };
}

export function sharedValue(call: Specified, message: string, evidence: Evidence): Warning {
  const settle = `Have ${call.name} share nothing that changes or, if that is meant, ${allowing(call, 'sharing')}.`;
  return { id: `sharedValue/${call.name}`, message, settle, evidence };
}

export function alwaysItself(call: Specified, id: string): Warning {
  const message = `${call.name} always gave back its receiver, so whatever changes the one changes the other.`;
  return { ...sharedValue(call, message, {}), id, unlessCleared: true };
}

export function receiverAsArgument({ name }: Specified, evidence: Evidence): Warning {
  return {
    id: `receiverAsArgument/${name}`,
    message: `${name} goes wrong when its argument is the very value that it is called on.`,
    settle: `If that is ruled out, add when: (value, ...args) => !args.includes(value) to ${name}.`,
    evidence,
  };
}

/** `action` is the variant of an argument that was given, where it has variants. */
export function neverChanged(call: Specified, id: string, action?: string): Warning {
  return {
    id,
    message: `${call.name}${action === undefined ? '' : ` with ${action}`} never once changed a value, so little of it was checked.`,
    settle: `Take its args from the state, as in args: (value) => [t.literal(...ids)], or ${allowing(call, 'noChange')}.`,
    unlessCleared: true,
  };
}

export function onlyFailedResults({ name }: Specified, id: string): Warning {
  return {
    id,
    message: `Everything that ${name} gave looks like a failed Result, and was taken for a value.`,
    settle: 'If it gives a Result, add outcome: true. If these are the values, add outcome: (value) => ({ value }).',
    unlessCleared: true,
  };
}

/** Says so if what a call gave is unlikely to be meant as the next value. */
export function slipIn(type: AbstractType, { name }: Specified, receiver: unknown, next: unknown): string | undefined {
  if (!isObject(receiver) || next === null || next === undefined) return undefined;
  if (isObject(next) && Object.getPrototypeOf(next) === Object.getPrototypeOf(receiver)) return undefined;
  if (!type.readsOutcomes && succeeded(next) !== undefined && succeeded(receiver) === undefined)
    return `${name} gave what looks like a Result, and that was taken for the next value. Add outcome: true.`;
  if (isObject(next) && isPlain(next) === isPlain(receiver)) return undefined;
  return `${name} gave ${sortOf(next)}, which was taken for the next value. If it changes its receiver and that is its answer, write mutate in place of run.`;
}
