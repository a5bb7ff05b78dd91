import { addDays, addMonths, firstDayOf, HOUR_MS, type IsoDate, sameDayLater } from '@porteo/kernel';
import { type ArgumentsFor, type Coded, message } from '@porteo/messages';
import type { Contract } from '../contract/contract';
import type { NoticeOf } from '../contract/notices';
import { LAW } from '../law/parameters';
import { type InstalledMeter, installedMeters } from './installed';

const CLAUSE = 'X.1 b';

/** Something that the suministrador owes by a date. `subject` is the meter. */
export interface MeterDeadline extends Coded {
  kind: 'meter-test' | 'meter-test-notice' | 'meter-failure-test' | 'meter-requested-test';
  subject: string;
  dueDate: IsoDate;
  clause: string;
  description: string;
  /** The day on which it was done, in time or not. */
  metOn?: IsoDate;
}

type Duty = Omit<MeterDeadline, 'subject' | 'clause'>;

/** A deadline's kind is the code of its description. */
function dutyOf<Kind extends Duty['kind']>(kind: Kind, dueDate: IsoDate, ...given: ArgumentsFor<Kind>): Duty {
  const { code, params, message: description } = message(kind, ...given);
  return { kind, dueDate, description, code, params };
}

/** The tests of X.1 b, done and to do, by due date. Its days are calendar days. */
export function meterDeadlines(contract: Contract): MeterDeadline[] {
  // X.1 c: a backup meter is the permisionario's own to keep.
  const official = installedMeters(contract).filter(({ role }) => role === 'meter');
  const yearly = official.flatMap((installed) =>
    yearlyTests(contract, installed).map((duty) => ({ ...duty, subject: installed.meter })),
  );
  const asked = contract
    .noticesOf(['meter-test-announced', 'meter-failure', 'meter-test-requested'])
    .map((notice) => ({ ...dutyFrom(contract, notice), subject: notice.meter }));
  return [...yearly, ...asked]
    .map((deadline) => ({ ...deadline, clause: CLAUSE }))
    .sort((a, b) => a.dueDate.localeCompare(b.dueDate));
}

/** Each test is due a year after the one before. Where none is on file, the installation counts as one. */
function yearlyTests(contract: Contract, { meter, fromMs, toMs }: InstalledMeter): Duty[] {
  const { clock } = contract;
  const tests = timesOf(contract, 'meter-test', meter).filter((ms) => ms < toMs);
  // A contract that is taken over in mid-life has had tests that nobody entered, so its first year counts from then.
  const { billedThrough = '' } = contract.latestTerms;
  const takenOver = firstDayOf(
    billedThrough >= contract.firstMonth ? addMonths(billedThrough, 1) : contract.firstMonth,
  );
  const dueAfter = (testMs: number): IsoDate => {
    const due = sameDayLater(clock.dateAt(testMs), 12);
    return due < takenOver ? sameDayLater(takenOver, 12) : due;
  };
  const duties: Duty[] = [];
  let lastMs = tests.findLast((ms) => ms <= fromMs) ?? fromMs;
  for (const testMs of tests.filter((ms) => ms > fromMs)) {
    const dueDate = dueAfter(lastMs);
    duties.push({ ...dutyOf('meter-test', dueDate, { meter }), metOn: clock.dateAt(testMs) });
    lastMs = testMs;
  }

  const dueDate = dueAfter(lastMs);
  if (clock.startOfDay(dueDate) >= toMs) return duties;
  const retired = toMs !== Infinity && isReplacedAt(contract, meter, toMs);
  if (retired) return [...duties, { ...dutyOf('meter-test', dueDate, { meter }), metOn: clock.dateAt(toMs) }];
  duties.push(dutyOf('meter-test', dueDate, { meter }));
  if (!timesOf(contract, 'meter-test-announced', meter).some((ms) => ms > lastMs))
    duties.push(announcement(meter, dueDate));
  return duties;
}

function dutyFrom(
  contract: Contract,
  notice: NoticeOf<'meter-test-announced' | 'meter-failure' | 'meter-test-requested'>,
): Duty {
  const { clock } = contract;
  const { meter, fromMs } = notice;
  const received = clock.dateAt(fromMs);
  if (notice.kind === 'meter-test-announced')
    return { ...announcement(meter, notice.testOn), metOn: received };

  const answers = [...timesOf(contract, 'meter-test', meter), ...timesOf(contract, 'meter-replaced', meter)];
  const answeredMs = Math.min(...answers.filter((ms) => ms >= fromMs));
  const met = answeredMs === Infinity ? {} : { metOn: clock.dateAt(answeredMs) };
  if (notice.kind === 'meter-test-requested') {
    const dueDate = addDays(received, LAW.METER_REQUESTED_TEST_DAYS.value);
    return { ...dutyOf('meter-requested-test', dueDate, { meter, requestedOn: received }), ...met };
  }
  const dueMs = fromMs + LAW.METER_FAILURE_TEST_HOURS.value * HOUR_MS;
  const time = clock.format(dueMs).slice(11, 16);
  return {
    ...dutyOf('meter-failure-test', clock.dateAt(dueMs), { meter, time, failedOn: received }),
    ...met,
  };
}

function announcement(meter: string, testOn: IsoDate): Duty {
  return dutyOf('meter-test-notice', addDays(testOn, -LAW.METER_TEST_NOTICE_DAYS.value), { meter, testOn });
}

/** Oldest first. */
function timesOf(
  contract: Contract,
  kind: 'meter-test' | 'meter-test-announced' | 'meter-replaced',
  meter: string,
): number[] {
  const notices = contract
    .noticesOfMeter(meter)
    .filter((notice) => notice.kind === kind && notice.meter === meter);
  return notices.map(({ fromMs }) => fromMs).sort((a, b) => a - b);
}

function isReplacedAt(contract: Contract, meter: string, ms: number): boolean {
  return timesOf(contract, 'meter-replaced', meter).some((replacedMs) => replacedMs <= ms);
}
