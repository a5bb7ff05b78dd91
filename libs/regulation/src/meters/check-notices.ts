import { describeNotice, type Notice } from '../contract/notices';
import { pointsOf, type Terms } from '../contract/terms';
import { didYouMean } from '../input/names';
import { type Faults, quote, Refusal } from '../input/refusal';
import { type Declaration, type Inaccuracy, inaccuracyOf } from './inaccuracy';

const MAX_DECLARATIONS = 1000;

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
  if (inTime.filter(({ kind }) => kind === 'meter-inaccurate').length > MAX_DECLARATIONS)
    throw new Refusal(`A contract takes at most ${MAX_DECLARATIONS} meter-inaccurate notices.`, 'too-large');
  const seats = seatsOf(inTime, allTerms);
  const declared = new Map<string, Inaccuracy[]>();
  const agreedFor = new Map<string, string>();
  for (const notice of inTime) {
    if (!('meter' in notice) || notice.kind === 'meter-replaced') continue;
    const where = describeNotice(notice);
    const seat = seats.get(notice.meter);
    if (!seat) {
      const hint = didYouMean(notice.meter, seats.keys());
      faults.add(`${where}, meter`, `${quote(notice.meter)} is not a meter of this contract.${hint}`);
    } else if (notice.kind === 'meter-inaccurate') {
      faults.attempt(() => {
        checkSubstitutes(notice, seat);
        checkAgreedName(notice, seats, agreedFor);
        const earlier = declared.get(notice.meter) ?? [];
        const inaccuracy = inaccuracyOf(notice, inTime, allTerms.at(-1)!);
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
  const message =
    `A fault cannot be detected before the last test: the ${describeNotice(later)} found meter ` +
    `${quote(notice.meter)} accurate. If it had been mended by then, give lastTest or the agreed period.`;
  throw new Refusal({ where: describeNotice(notice), message }, 'conflict');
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
  throw new Refusal(
    `Nothing can stand in for meter ${quote(meter)}: ${hasBackup ? 'useBackup is false' : `${point} has no backupMeter`}. ` +
      'Give agreedReadings, a name to send the agreed readings under, or an agreed correctionFactor.',
    'conflict',
  );
}

function checkAgreedName(
  { meter, agreedReadings: name }: Declaration,
  seats: ReadonlyMap<string, Seat>,
  agreedFor: Map<string, string>,
): void {
  if (name === undefined) return;
  if (seats.has(name) || (agreedFor.get(name) ?? meter) !== meter) {
    const message = `${quote(name)} is taken. Give these readings a name of their own, such as ${quote(`${meter}-agreed`)}.`;
    throw new Refusal({ where: 'agreedReadings', message });
  }
  agreedFor.set(name, meter);
}

function checkOverlap({ fromMs, toMs }: Inaccuracy, earlier: readonly Inaccuracy[]): void {
  const other = earlier.find((each) => each.fromMs < toMs && each.toMs > fromMs);
  if (other) {
    throw new Refusal(
      `Its period overlaps that of the ${describeNotice(other.declaration)}. Withdraw one, or give the agreed period.`,
    );
  }
}
