import { didYouMean } from '../input/names';
import { Faults, quote, Refusal } from '../input/refusal';
import { checkMeterNotices } from '../meters/check-notices';
import { describeNotice, MAX_NOTICES, type Notice, type NoticeKind } from './notices';
import { pointsOf, type Terms } from './terms';

/** Emergencies that cannot hold at once. Both of the last two say what the source could not deliver. */
const EXCLUSIVE: readonly (readonly NoticeKind[])[] = [
  ['requested'],
  ['undeliverable'],
  ['unreceivable', 'frequency'],
];

/** Refuses notices that contradict each other, or name what none of the contract's terms has. */
export function checkNotices(notices: readonly Notice[], allTerms: readonly Terms[]): void {
  if (notices.length > MAX_NOTICES)
    throw new Refusal(`A contract takes at most ${MAX_NOTICES} notices.`, 'too-large');
  const faults = new Faults();
  const inTime = notices.toSorted((a, b) => a.fromMs - b.fromMs);
  checkLoadNames(notices, allTerms, faults);
  checkReplacements(inTime, allTerms, faults);
  checkMeterNotices(inTime, allTerms, faults);
  for (const kinds of EXCLUSIVE) {
    let longest: Notice | undefined;
    for (const notice of inTime.filter(({ kind }) => kinds.includes(kind))) {
      if (longest && notice.fromMs < longest.toMs) {
        faults.add(
          describeNotice(notice),
          `overlaps the ${describeNotice(longest)}. Shorten or withdraw one.`,
        );
      }
      if (!longest || notice.toMs > longest.toMs) longest = notice;
    }
  }
  faults.throwIfAny();
}

function checkLoadNames(notices: readonly Notice[], allTerms: readonly Terms[], faults: Faults): void {
  const known = new Set(allTerms.flatMap((terms) => terms.loads.map(({ id }) => id)));
  for (const notice of notices) {
    for (const id of 'loads' in notice ? notice.loads.filter((load) => !known.has(load)) : []) {
      faults.add(
        `${describeNotice(notice)}, loads`,
        `${quote(id)} is not a load of this contract.${didYouMean(id, known)}`,
      );
    }
  }
}

function checkReplacements(inTime: readonly Notice[], allTerms: readonly Terms[], faults: Faults): void {
  const pointByMeter = new Map<string, string>();
  for (const { id, meter, backupMeter } of allTerms.flatMap(pointsOf)) {
    for (const name of [meter, backupMeter]) if (name !== undefined) pointByMeter.set(name, id);
  }
  for (const notice of inTime) {
    if (notice.kind !== 'meter-replaced') continue;
    const { meter, by } = notice;
    const [point, taken] = [pointByMeter.get(meter), pointByMeter.get(by)];
    if (point === undefined) {
      const hint = didYouMean(meter, pointByMeter.keys());
      faults.add(
        `${describeNotice(notice)}, meter`,
        `${quote(meter)} is not in service under this contract.${hint}`,
      );
    } else if (taken !== undefined && taken !== point) {
      faults.add(
        `${describeNotice(notice)}, by`,
        `${quote(by)} already measures ${taken}. Name the new meter.`,
      );
    } else {
      pointByMeter.delete(meter);
      pointByMeter.set(by, point);
    }
  }
}
