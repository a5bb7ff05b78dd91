import type { Month } from '@porteo/kernel';
import { codeOnly, isCoded, verbatim } from '@porteo/messages';
import type { Finding } from '@porteo/regulation';
import { findingIds } from '../findings/findings';
import type { Journal } from '../streams/journal';
import { type AlertEvent, alertsStream, type RaisedAlerts, raisedAlerts, type WatchedMeter } from './events';

/** Who alerts are recorded as caused by. */
const BY = 'alerts';

/** How a contract stands. */
export interface Observed {
  meters: readonly (WatchedMeter & { silent: boolean })[];
  months: readonly { month: Month; findings: readonly Finding[] }[];
}

/** Stores what is new in `observed`. Processes that race store it once. */
export async function raiseAlerts(journal: Journal, contract: string, observed: Observed): Promise<void> {
  await journal.transact(raisedAlerts, alertsStream(contract), (raised) => {
    const events = [...newFindings(contract, observed, raised), ...meterChanges(contract, observed, raised)];
    return { entries: events.map((event) => ({ by: BY, facts: [event] })), result: undefined };
  });
}

function newFindings(contract: string, { months }: Observed, raised: RaisedAlerts): AlertEvent[] {
  return months.flatMap(({ month, findings }) => {
    const ids = findingIds(month, findings);
    return findings.flatMap((finding, place): AlertEvent[] => {
      const [id, { point, clause, message }] = [ids[place]!, finding];
      if (raised.findings.has(id)) return [];
      // The statements of the first releases hold only the sentence.
      const coded = codeOnly(isCoded(finding) ? finding : verbatim(message));
      return [{ type: 'FindingRaised', data: { contract, id, month, point, clause, ...coded } }];
    });
  });
}

function meterChanges(contract: string, { meters }: Observed, { silentMeters }: RaisedAlerts): AlertEvent[] {
  // A meter that served at two points in the month is listed at both.
  const byMeter = new Map(
    meters.toSorted((a, b) => Number(a.silent) - Number(b.silent)).map((each) => [each.meter, each]),
  );
  return [...byMeter.values()]
    .filter(({ meter, silent }) => silent !== silentMeters.has(meter))
    .map(({ meter, point, lastReading, silent }) => ({
      type: silent ? 'MeterFellSilent' : 'MeterResumed',
      data: { contract, meter, point, lastReading },
    }));
}
