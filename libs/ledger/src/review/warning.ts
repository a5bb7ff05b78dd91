import { type Decimal, type Month, pesosText } from '@porteo/kernel';
import { type Coded, codeOnly, withSentence } from '@porteo/messages';
import { digestOf } from '../streams/digest';

export const WARNING_KINDS = ['readings', 'estimates', 'price', 'total', 'reopened', 'more'] as const;

/** Something that deserves a look before documents go out. It never changes a figure. */
export interface StoredWarning extends Coded {
  /** The same for as long as its facts and its pesos are. */
  id: string;
  kind: (typeof WARNING_KINDS)[number];
  month: Month;
  /** Pesos before IVA. Warnings overlap, so these do not add up. */
  atStake: string;
}

export interface Warning extends StoredWarning {
  message: string;
}

export function warning(kind: Warning['kind'], month: Month, pesos: Decimal, what: Coded): StoredWarning {
  const facts = { kind, month, atStake: pesosText(pesos.abs()), ...codeOnly(what) };
  return { id: digestOf(JSON.stringify(facts)), ...facts };
}

export function wordedWarning(stored: StoredWarning): Warning {
  return { ...stored, ...withSentence(stored) };
}
