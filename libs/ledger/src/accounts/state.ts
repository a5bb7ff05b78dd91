import type { Decimal, IsoDate, Month } from '@porteo/kernel';
import { type AgreedLine, LINE_KINDS } from '@porteo/regulation';
import type { Recorded } from '../streams/facts';
import { appended } from '../streams/growing';
import type { AccountEvent, AppliedAmount, EntryEvent, EntryEventOf } from './events';

/** An entry that has not been withdrawn, with who recorded it and when. */
export type RecordedEntry<Event extends EntryEvent = EntryEvent> = Event & { at: string; by: string };

/** A dispute that was upheld, or whose upholding was withdrawn, since its month was last replayed. */
export interface DisputeCorrection {
  month: Month;
  payer: string;
  dispute: string;
  withdrawn: boolean;
}

/** What a deposit had over, and what became of it. */
export interface CreditBalance {
  deposit: string;
  date: IsoDate;
  from: string;
  to: string;
  /** Neither used nor refunded. */
  left: Decimal;
  uses: readonly (AppliedAmount & { date: IsoDate })[];
}

export interface AccountsState {
  /** In the order of their deposits. */
  credits: readonly CreditBalance[];
  /** In the order recorded. */
  entries: readonly RecordedEntry[];
  corrections: readonly DisputeCorrection[];
  /** A folder's entries that were withdrawn by other means. Importing them unchanged does not bring them back. */
  overruled: readonly RecordedEntry[];
}

export function evolveAccounts(
  { entries, corrections, overruled }: AccountsState,
  event: AccountEvent & Pick<Recorded<AccountEvent>, 'at' | 'by'>,
): Omit<AccountsState, 'credits'> {
  if (event.type === 'EntryWithdrawn') {
    const gone = entries.find(({ data }) => data.id === event.data.id);
    return {
      entries: entries.filter((entry) => entry !== gone),
      corrections: corrected(corrections, gone, true),
      overruled: gone?.data.origin && !event.data.origin ? [...overruled, gone] : overruled,
    };
  }
  const { type, data, at, by } = event;
  return {
    entries: appended(entries, { type, data, at, by } as RecordedEntry),
    corrections: corrected(corrections, event, false),
    overruled,
  };
}

function corrected(
  corrections: readonly DisputeCorrection[],
  entry: EntryEvent | undefined,
  withdrawn: boolean,
): readonly DisputeCorrection[] {
  if (entry?.type !== 'DisputeUpheld') return corrections;
  const { month, payer, dispute } = entry.data;
  return [...corrections.filter((each) => each.dispute !== dispute), { month, payer, dispute, withdrawn }];
}

export function entriesOf<Type extends EntryEvent['type']>(
  { entries }: Pick<AccountsState, 'entries'>,
  ...types: Type[]
): RecordedEntry<EntryEventOf<Type>>[] {
  return entries.filter(({ type }) => types.includes(type as Type)) as RecordedEntry<EntryEventOf<Type>>[];
}

export function resolutionOf(
  state: AccountsState,
  dispute: string,
): RecordedEntry<EntryEventOf<'DisputeUpheld' | 'DisputeRejected'>> | undefined {
  return entriesOf(state, 'DisputeUpheld', 'DisputeRejected').find(({ data }) => data.dispute === dispute);
}

/** The amounts that every settlement of the month must keep, in the order agreed. */
export function agreedIn(state: AccountsState, month: Month): AgreedLine[] {
  return entriesOf(state, 'DisputeUpheld')
    .filter(({ data }) => data.month === month)
    .flatMap(({ data: { agreed, dispute, payer } }) =>
      agreed.map((line) => ({
        ...line,
        dispute,
        ...(LINE_KINDS[line.code].payer === 'socio' && { socio: payer }),
      })),
    );
}
