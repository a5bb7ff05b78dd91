import { Faults, sameDayLater, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { LAW } from '../law/parameters';
import { type Notice, type NoticeKind, noticeName, type NoticeOf } from './notices';
import type { Terms } from './terms';

/** Refuses charges, extensions, steps of a breach and assignments that the contract would ignore, or does not allow. */
export function checkLifeNotices(inTime: readonly Notice[], terms: Terms, faults: Faults): void {
  const ofKind = <Kind extends NoticeKind>(kind: Kind): NoticeOf<Kind>[] =>
    inTime.filter((notice): notice is NoticeOf<Kind> => notice.kind === kind);
  for (const charge of ofKind('one-off-charge')) checkCharge(charge, terms, faults);
  ofKind('start-extension').forEach((extension, earlier) =>
    checkExtension(extension, earlier, terms, faults),
  );

  const breaches = new Map(ofKind('breach').flatMap((breach) => (breach.id ? [[breach.id, breach]] : [])));
  for (const step of ofKind('breach-step')) {
    const breach = breaches.get(step.breach);
    if (!breach)
      faults.add(
        [noticeName(step), 'breach'],
        message('unknown-breach', { id: step.breach, hint: faults.suggestion(step.breach, breaches.keys()) }),
      );
    else if (step.at < breach.at)
      faults.add([noticeName(step), 'at'], message('step-before-breach', { breachAt: breach.at }));
  }

  let standing: NoticeOf<'assignment'>[] = [];
  for (const assignment of ofKind('assignment')) {
    const { at: from, until } = assignment;
    if (until && until < from)
      faults.add(
        [noticeName(assignment), 'until'],
        message('before-other-field', { value: until, field: 'at', other: from }),
      );
    standing = [...standing.filter((earlier) => !earlier.until || earlier.until >= from), assignment];
    const total = sum(standing.map(({ percent }) => percent));
    if (total.gt(100))
      return faults.add(
        noticeName(assignment),
        message('assigned-over-whole', { percent: total.toString() }),
      );
  }
}

function checkCharge(
  charge: NoticeOf<'one-off-charge'>,
  { firstMonth, lastMonth }: Terms,
  faults: Faults,
): void {
  const { month, payer } = charge;
  if (month < firstMonth)
    faults.add(
      [noticeName(charge), 'month'],
      message('before-other-field', { value: month, field: 'firstMonth', other: firstMonth }),
    );
  if (lastMonth && month > lastMonth)
    faults.add(
      [noticeName(charge), 'month'],
      message('after-other-field', { value: month, field: 'lastMonth', other: lastMonth }),
    );
  if (payer === 'suministrador' && charge.for !== 'works')
    faults.add([noticeName(charge), 'payer'], message('only-works-are-repaid'));
}

/** CUARTA b: once, and by six months at most. */
function checkExtension(
  extension: NoticeOf<'start-extension'>,
  earlier: number,
  terms: Terms,
  faults: Faults,
): void {
  const { committedOperationDate: committed } = terms;
  if (earlier > 0) return faults.add(noticeName(extension), message('start-extended-twice'));
  if (!committed) return faults.add(noticeName(extension), message('committed-date-missing'));
  const latest = sameDayLater(committed, LAW.START_EXTENSION_MONTHS.value);
  if (extension.until <= committed || extension.until > latest)
    faults.add([noticeName(extension), 'until'], message('extension-out-of-range', { committed, latest }));
}
