import type { Faults } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Admission, NOTICES } from './admission';
import { checkLifeNotices } from './check-life-notices';
import { checkMeterNotices, MAX_DECLARATIONS } from './check-meter-notices';
import { MAX_NOTICES, type Notice, type NoticeKind, noticeName } from './notices';
import { pointsOf, type Terms } from './terms';

/** Emergencies that cannot hold at once. Both of the last two say what the source could not deliver. */
const EXCLUSIVE: readonly (readonly NoticeKind[])[] = [
  ['requested'],
  ['undeliverable'],
  ['unreceivable', 'frequency'],
];

/** Refuses notices that contradict each other, or name what none of the contract's terms has. */
export function checkNotices(
  notices: readonly Notice[],
  allTerms: readonly Terms[],
  admission: Admission,
): void {
  admission.limit(notices.length, MAX_NOTICES, () =>
    message('too-many-in-contract', { limit: MAX_NOTICES, list: 'notices' }),
  );
  const declarations = notices.filter(({ kind }) => kind === 'meter-inaccurate');
  admission.limit(declarations.length, MAX_DECLARATIONS, () =>
    message('too-many-declarations', { limit: MAX_DECLARATIONS }),
  );
  admission.check(NOTICES, (faults) => findFaults(notices, allTerms, faults));
}

function findFaults(notices: readonly Notice[], allTerms: readonly Terms[], faults: Faults): void {
  const inTime = notices.toSorted((a, b) => a.fromMs - b.fromMs);
  checkLoadNames(notices, allTerms, faults);
  checkReplacements(inTime, allTerms, faults);
  checkLifeNotices(inTime, allTerms.at(-1)!, faults);
  checkMeterNotices(inTime, allTerms, faults);
  for (const kinds of EXCLUSIVE) {
    let longest: Notice | undefined;
    for (const notice of inTime.filter(({ kind }) => kinds.includes(kind))) {
      if (longest && notice.fromMs < longest.toMs) {
        faults.add(noticeName(notice), message('notices-overlap', { other: noticeName(longest) }));
      }
      if (!longest || notice.toMs > longest.toMs) longest = notice;
    }
  }
}

function checkLoadNames(notices: readonly Notice[], allTerms: readonly Terms[], faults: Faults): void {
  const known = new Set(allTerms.flatMap((terms) => terms.loads.map(({ id }) => id)));
  for (const notice of notices) {
    for (const id of 'loads' in notice ? notice.loads.filter((load) => !known.has(load)) : []) {
      faults.add(
        [noticeName(notice), 'loads'],
        message('unknown-load', { id, hint: faults.suggestion(id, known) }),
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
      const hint = faults.suggestion(meter, pointByMeter.keys());
      faults.add([noticeName(notice), 'meter'], message('replaced-meter-not-in-service', { meter, hint }));
    } else if (taken !== undefined && taken !== point) {
      faults.add(
        [noticeName(notice), 'by'],
        message('replacement-measures-another-point', { meter: by, point: taken }),
      );
    } else {
      pointByMeter.delete(meter);
      pointByMeter.set(by, point);
    }
  }
}
