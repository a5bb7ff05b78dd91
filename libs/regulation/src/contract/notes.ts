import { addMonths, type Month } from '@porteo/kernel';
import type { Message } from '@porteo/messages';
import type { Contract } from './contract';
import { roundedSharesNote } from './shares';

/** What was taken, and is worth a look, in the terms as first agreed and in every amendment. */
export function notesOnTerms(contract: Contract): Message[] {
  const first = roundedSharesNote(contract.allTerms()[0]!);
  return [
    ...(first ? [first] : []),
    ...contract.changeMonths.flatMap((from) => notesOnMonth(contract, from)),
  ];
}

/** The same, for the amendments of one month. */
export function notesOnMonth(contract: Contract, from: Month): Message[] {
  const note = roundedSharesNote(contract.termsIn(from), contract.termsIn(addMonths(from, -1)), from);
  return note ? [note] : [];
}
