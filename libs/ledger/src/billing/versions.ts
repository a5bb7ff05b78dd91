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
  if (mark) return versionEventAt(journal, contract, mark.revision);
  throw new Refusal(
    message('unknown-statement-version', { month, version, latest: versions.length }),
    'unknown',
  );
}

export async function versionEventAt(
  journal: Journal,
  contract: string,
  revision: number,
): Promise<VersionEvent> {
  for await (const event of journal.events(ledgers, ledgerStream(contract), {
    after: revision - 1,
    through: revision,
  }))
    return event as VersionEvent;
  throw new Error(`The ledger of ${contract} has lost its event ${revision}.`);
}
