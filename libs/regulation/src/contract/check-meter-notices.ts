import { at, type Faults, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Notice, noticeName } from '../contract/notices';
import { MAX_LOADS, pointsOf, type Terms } from '../contract/terms';
import { type Declaration, type Inaccuracy, inaccuracyOf } from './inaccuracy';
import { NoticeIndex } from './notice-index';

export const MAX_DECLARATIONS = MAX_LOADS;

/** Where a meter stands. */
interface Seat {
  point: string;
  isBackup: boolean;
  hasBackup: boolean;
}

/** Refuses notices about a meter that the contract does not have, and declarations that cannot be acted on. */
export function checkMeterNotices(
  inTime: readonly Notice[],
  allTerms: readonly Terms[],
  faults: Faults,
): void {
  const seats = seatsOf(inTime, allTerms);
  const index = new NoticeIndex(inTime);
  const declared = new Map<string, Inaccuracy[]>();
  const agreedFor = new Map<string, string>();
  for (const notice of inTime) {
    if (!('meter' in notice) || notice.kind === 'meter-replaced') continue;
    const where = noticeName(notice);
    const seat = seats.get(notice.meter);
    if (!seat) {
      const hint = faults.suggestion(notice.meter, seats.keys());
      faults.add([where, 'meter'], message('notice-of-unknown-meter', { meter: notice.meter, hint }));
    } else if (notice.kind === 'meter-inaccurate') {
      faults.attempt(() => {
        checkSubstitutes(notice, seat);
        checkAgreedName(notice, seats, agreedFor);
        const earlier = declared.get(notice.meter) ?? [];
        const inaccuracy = inaccuracyOf(notice, index.ofMeter(notice.meter), allTerms.at(-1)!);
        checkOverlap(inaccuracy, earlier);
        declared.set(notice.meter, [...earlier, inaccuracy]);
      }, where);
    }
  }
}

/**
 * A fault cannot be detected before a test that, as was already known, found the meter accurate. This is asked
 * only as a declaration is given: a test that is recorded after it is that of the mended meter.
 * @param known How many of `notices` came before it.
 */
export function checkAgainstKnownTests(
  notice: Notice,
  notices: readonly Notice[],
  known = notices.length,
): void {
  if (notice.kind !== 'meter-inaccurate' || notice.lastTest || notice.period.from) return;
  const later = notices
    .slice(0, known)
    .find(
      (test) =>
        test.kind === 'meter-test' &&
        test.meter === notice.meter &&
        test.result === 'accurate' &&
        test.fromMs > notice.fromMs,
    );
  if (!later) return;
  const fault = message('fault-before-recorded-test', { test: noticeName(later), meter: notice.meter });
  throw new Refusal(at(noticeName(notice), fault), 'conflict');
}

function seatsOf(inTime: readonly Notice[], allTerms: readonly Terms[]): Map<string, Seat> {
  const seats = new Map<string, Seat>();
  for (const { id: point, meter, backupMeter } of allTerms.flatMap(pointsOf)) {
    if (meter === undefined) continue;
    const hasBackup = backupMeter !== undefined || (seats.get(meter)?.hasBackup ?? false);
    seats.set(meter, { point, isBackup: false, hasBackup });
    if (backupMeter !== undefined && !seats.has(backupMeter))
      seats.set(backupMeter, { point, isBackup: true, hasBackup: false });
  }
  for (const notice of inTime) {
    if (notice.kind === 'meter-replaced' && seats.has(notice.meter))
      seats.set(notice.by, seats.get(notice.meter)!);
  }
  return seats;
}

/** A backup meter that is declared inaccurate needs no substitute: it only ceases to be one. */
function checkSubstitutes(declaration: Declaration, { point, isBackup, hasBackup }: Seat): void {
  const { meter, useBackup, agreedReadings, correctionFactor } = declaration;
  if (isBackup || (hasBackup && useBackup) || agreedReadings !== undefined || correctionFactor) return;
  const why = hasBackup ? message('backup-not-to-be-used') : message('point-has-no-backup', { point });
  throw new Refusal(message('no-substitute-for-meter', { meter, why }), 'conflict');
}

function checkAgreedName(
  { meter, agreedReadings: name }: Declaration,
  seats: ReadonlyMap<string, Seat>,
  agreedFor: Map<string, string>,
): void {
  if (name === undefined) return;
  if (seats.has(name) || (agreedFor.get(name) ?? meter) !== meter) {
    const example = `${meter}-agreed`;
    throw new Refusal(at('agreedReadings', message('agreed-readings-name-taken', { name, example })));
  }
  agreedFor.set(name, meter);
}

function checkOverlap({ fromMs, toMs }: Inaccuracy, earlier: readonly Inaccuracy[]): void {
  const other = earlier.find((each) => each.fromMs < toMs && each.toMs > fromMs);
  if (other) {
    throw new Refusal(message('inaccuracies-overlap', { other: noticeName(other.declaration) }));
  }
}
