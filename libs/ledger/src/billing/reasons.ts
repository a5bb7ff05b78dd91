import { isDeepStrictEqual } from 'node:util';
import { type Coded, codeOnly, message, worded } from '@porteo/messages';
import type { Cause } from '@porteo/regulation';

/** Something that happened to the inputs of a closed month. Its code and parameters say what. */
export interface InputChange extends Coded {
  cause: Cause;
  /** The parties settle what it changes by offset. */
  offset?: true;
}

/** As answers give it, with its sentence in English. */
export interface WordedChange extends InputChange {
  reason: string;
}

export function inputChange(cause: Cause, reason: Coded, isByOffset = false): InputChange {
  return { cause, ...codeOnly(reason), ...(isByOffset && { offset: true }) };
}

export function withReason(change: InputChange): WordedChange {
  return { ...change, reason: worded(change, 'en') };
}

/** With or without the old and new values, which are added only when adjustments are issued. */
export function isSameReason(first: Coded, second: Coded): boolean {
  const bare = ({ params }: Coded): unknown =>
    JSON.parse(JSON.stringify(params, (name, value: unknown) => (name === 'values' ? undefined : value)));
  return first.code === second.code && isDeepStrictEqual(bare(first), bare(second));
}

/** An earlier month's change, as it reaches a later month through the bank. */
export function carried(change: InputChange): InputChange {
  const reason =
    change.code === 'carried-through-bank' ? change : message('carried-through-bank', { change });
  return inputChange(change.cause, reason, change.offset);
}
