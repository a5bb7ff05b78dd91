import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Recorded } from '../streams/facts';
import type { Journal } from '../streams/journal';
import { type LedgerEvent, ledgerStream, type StatementVersion } from './events';
import { type ClosedMonth, ledgers } from './state';

export type VersionEvent = Recorded<LedgerEvent> & { data: StatementVersion };

/** The event that recorded a version of a month's statement: by default the latest. */
export async function versionEvent(
  journal: Journal,
  { contract, month, versions }: Pick<ClosedMonth, 'contract' | 'month' | 'versions'>,
  version = versions.length,
): Promise<VersionEvent> {
  const mark = versions[version - 1];
  if (mark) {
    const range = { after: mark.revision - 1, through: mark.revision };
    for await (const event of journal.events(ledgers, ledgerStream(contract), range))
      return event as VersionEvent;
  }
  throw new Refusal(
    message('unknown-statement-version', { month, version, latest: versions.length }),
    'unknown',
  );
}
