import { categoryOf, type RecordedEvent } from '@porteo/event-store';
import type { Month } from '@porteo/kernel';
import {
  CONTRACT_CATEGORY,
  LEDGER_CATEGORY,
  type LedgerEvent,
  PRICE_KINDS,
  type PricesEvent,
  READINGS_CATEGORY,
} from '@porteo/ledger';

/** Whose figures an event may change. */
export interface AffectedViews {
  /** Null for a shared price, which touches every contract. */
  contract: string | null;
  /** For readings, their month. Anything else may touch any month. */
  month?: Month;
  /** It touches the accounts, and no figure of any month. */
  onlyAccounts?: boolean;
}

const MOVE_NO_FIGURE: ReadonlySet<string> = new Set<LedgerEvent['type']>([
  'StatementReceived',
  'InvoiceReceived',
  'PaymentMade',
  'DepositReceived',
  'RefundMade',
  'OffsetMade',
  'DisputeRaised',
  'DisputeRejected',
  'FiscalUuidRecorded',
  'ComplementStamped',
  'CfdiCancelled',
]);

export function touchOf({ stream, type, data }: RecordedEvent): AffectedViews | undefined {
  const category = categoryOf(stream);
  if (category === READINGS_CATEGORY) {
    // By the stream's name, which holds for an event of a later release too.
    const [, month, contract] = /^\w+-(\d{4}-\d\d)-(.+)$/.exec(stream) ?? [];
    return contract === undefined ? undefined : { contract, month };
  }
  if (category === CONTRACT_CATEGORY || category === LEDGER_CATEGORY)
    return { contract: stream.slice(category.length + 1), onlyAccounts: MOVE_NO_FIGURE.has(type) };
  if (PRICE_KINDS.some((kind) => kind === category))
    return { contract: (data as PricesEvent['data']).contract };
  return undefined;
}
