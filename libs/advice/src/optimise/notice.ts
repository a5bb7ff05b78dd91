import { addDays, Decimal, firstDayOf, type IsoDate, type Month } from '@porteo/kernel';
import { type Coded, message, worded } from '@porteo/messages';
import { type Contract, LAW } from '@porteo/regulation';
import type { LoadChange, ProposedAmendment, ProposedPatch, ProposedSale } from './settings';

export interface NoticeDate {
  /** A month in which the patch changes the terms or sells energy. */
  from: Month;
  notifyBy: IsoDate;
}

/** F-H II.4 asks 10 days' notice for shares. The other levers are notified with them. */
export function lastDayToNotify(month: Month): IsoDate {
  return addDays(firstDayOf(month), -LAW.SHARES_NOTICE_DAYS.value);
}

export function noticeDatesOf({ amendments, notices }: ProposedPatch): NoticeDate[] {
  const months = new Set([...amendments.map(({ from }) => from), ...notices.map(({ month }) => month)]);
  return [...months].sort().map((from) => ({ from, notifyBy: lastDayToNotify(from) }));
}

/** The letter to the suministrador, in Spanish. Null for an empty patch. */
export function draftOf(contract: Contract, patch: ProposedPatch): string | null {
  const [first] = noticeDatesOf(patch);
  if (!first) return null;
  const asksConsent = patch.amendments.some(({ terms }) =>
    Object.values(terms.loads ?? {}).some((change) =>
      Object.keys(change).some((field) => field !== 'selfSupplyShare'),
    ),
  );
  const paragraphs = [
    [message('draft-terms-date', { notifyBy: first.notifyBy })],
    [message('draft-terms-subject', { contract: contract.latestTerms.name ?? contract.id })],
    [message('draft-terms-opening')],
    ...patch.amendments.map((amendment) => amendmentParagraph(contract, amendment)),
    ...(patch.notices.length > 0 ? [[message('draft-terms-sales'), ...patch.notices.map(saleLine)]] : []),
    ...(asksConsent ? [[message('draft-terms-consent')]] : []),
    [message('draft-terms-closing'), message('draft-terms-signature')],
  ];
  return paragraphs.map((lines) => lines.map((line) => worded(line, 'es')).join('\n')).join('\n\n');
}

function amendmentParagraph(contract: Contract, { from, terms }: ProposedAmendment): Coded[] {
  const { source, loads } = contract.termsIn(from);
  const points = new Map([source, ...loads].map((point) => [point.id, point]));
  const labelOf = (id: string): string => {
    const { name = id, rpu } = points.get(id) ?? {};
    return rpu ? `${name} (RPU ${rpu})` : name;
  };
  return [
    message('draft-terms-from', { date: firstDayOf(from) }),
    ...Object.entries(terms.loads ?? {}).map(([id, change]) =>
      message('draft-terms-load', { load: labelOf(id), changes: phrasesOf(change) }),
    ),
    ...(terms.bank ? [message('draft-terms-order', { points: terms.bank.order.map(labelOf) })] : []),
  ];
}

function phrasesOf({ selfSupplyShare, priority, firstLimitKw, capacityKw }: LoadChange): Coded[] {
  return [
    selfSupplyShare !== undefined &&
      message('draft-terms-share', { percent: new Decimal(selfSupplyShare).times(100).toString() }),
    priority !== undefined && message('draft-terms-priority', { priority }),
    firstLimitKw !== undefined && message('draft-terms-limit', { kw: firstLimitKw }),
    capacityKw !== undefined && message('draft-terms-capacity', { kw: capacityKw }),
  ].filter((phrase) => phrase !== false);
}

function saleLine({ month, periods, kwh }: ProposedSale): Coded {
  return kwh === undefined
    ? message('draft-terms-sale-all', { month, periods })
    : message('draft-terms-sale-part', { month, periods, kwh });
}
