import { addDays, firstDayOf, type IsoDate, lastDayOf, sameDayLater } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { Contract } from '../contract/contract';
import type { Terms } from '../contract/terms';
import { LAW } from '../law/parameters';
import { lastDayToExtendStart } from './terms';

type Party = 'permisionario' | 'suministrador';

export const LIFE_DEADLINE_KINDS = [
  'breach',
  'start-extension',
  'late-start',
  'contract-expiry',
  'migration',
  'exemption-end',
] as const;

/** A date in the life of the contract itself. */
export interface LifeDeadline {
  id: string;
  kind: (typeof LIFE_DEADLINE_KINDS)[number];
  dueDate: IsoDate;
  /** Who must act; null where both parties must, or neither. */
  party: Party | null;
  clause: string;
  what: Message;
}

/** A right that has run out, or a date that has passed by itself, is left out. A duty stays until it is met. */
export function lifeDeadlines(contract: Contract, asOf: IsoDate): LifeDeadline[] {
  return [
    ...breaches(contract),
    ...lateStart(contract, asOf),
    ...expiry(contract, asOf),
    ...migration(contract, asOf),
  ];
}

/** CUARTA: the next step of each breach that is neither cured, under an accepted plan, nor in arbitration. */
function breaches(contract: Contract): LifeDeadline[] {
  const steps = contract.noticesOf(['breach-step']).sort((a, b) => a.fromMs - b.fromMs);
  return contract.noticesOf(['breach']).flatMap(({ id, at: notified, party }): LifeDeadline[] => {
    const last = steps.findLast(({ breach }) => breach === id);
    const next = (
      law: { value: number; clause: string },
      who: Party | null,
      what: Message,
    ): LifeDeadline[] => {
      const dueDate = addDays(last?.at ?? notified, law.value);
      return [
        { id: `breach:${id ?? notified}`, kind: 'breach', dueDate, party: who, clause: law.clause, what },
      ];
    };
    if (!last) return next(LAW.BREACH_CURE_DAYS, party, message('breach-cure-due', { notified }));
    const other = party === 'permisionario' ? 'suministrador' : 'permisionario';
    if (last.step === 'plan')
      return next(LAW.BREACH_PLAN_ANSWER_DAYS, other, message('breach-plan-answer-due', { notified }));
    if (last.step === 'objection')
      return next(LAW.BREACH_OBJECTION_DAYS, null, message('breach-agreement-due', { notified }));
    return [];
  });
}

/** CUARTA b. */
function lateStart(contract: Contract, asOf: IsoDate): LifeDeadline[] {
  const { committedOperationDate: committed, normalOperationDate, firstMonth } = contract.latestTerms;
  if (!committed || normalOperationDate <= firstDayOf(firstMonth)) return [];
  const [extension] = contract.noticesOf(['start-extension']);
  const about = { party: 'permisionario', clause: LAW.START_EXTENSION_MONTHS.clause } as const;
  const deadlines: LifeDeadline[] = [];

  const lastDayToExtend = lastDayToExtendStart(contract.latestTerms, committed);
  if (!extension && asOf <= lastDayToExtend && asOf < normalOperationDate) {
    const what = message('start-extension-due', { committed });
    deadlines.push({
      ...about,
      id: 'start-extension',
      kind: 'start-extension',
      dueDate: lastDayToExtend,
      what,
    });
  }
  const dueDate = extension?.until ?? committed;
  if (normalOperationDate > dueDate && contract.noticesOf(['late-start']).length === 0)
    deadlines.push({
      ...about,
      id: 'late-start',
      kind: 'late-start',
      dueDate,
      what: message('late-start-due'),
    });
  return deadlines;
}

function lastDayServed({ lastDay, lastMonth }: Terms): IsoDate | undefined {
  return lastDay ?? (lastMonth && lastDayOf(lastMonth));
}

/** TERCERA. Months are settled until `lastDay` or `lastMonth`, so a term that has run out without either is overdue. */
function expiry({ latestTerms: terms }: Contract, asOf: IsoDate): LifeDeadline[] {
  const about = { id: 'contract-expiry', kind: 'contract-expiry', party: null, clause: 'TERCERA' } as const;
  const end = lastDayServed(terms);
  const termEnd =
    terms.termYears && addDays(sameDayLater(terms.normalOperationDate, 12 * terms.termYears), -1);
  if (termEnd && (!end || end > termEnd))
    return [{ ...about, dueDate: termEnd, what: message('contract-term-ends', { years: terms.termYears! }) }];
  return end && end >= asOf ? [{ ...about, dueDate: end, what: message('contract-ends') }] : [];
}

/** The steps of a migration to the market, for a contract that will still be running. An exemption shows that it has applied. */
function migration({ latestTerms: terms }: Contract, asOf: IsoDate): LifeDeadline[] {
  const { exemptUntil } = terms.convenio;
  const step = (
    law: { value: IsoDate; clause: string },
    party: Party | null,
    what: Message,
  ): LifeDeadline => ({
    id: `migration:${what.code}`,
    kind: 'migration',
    dueDate: law.value,
    party,
    clause: law.clause,
    what,
  });
  const steps = [
    ...(exemptUntil
      ? []
      : [
          step(LAW.MIGRATION_INTEREST_BY, 'permisionario', message('migration-interest-due')),
          step(LAW.MIGRATION_APPLICATION_BY, 'permisionario', message('migration-application-due')),
        ]),
    step(LAW.MIGRATION_RESOLVED_BY, null, message('migration-resolution-due')),
    step(
      LAW.MIGRATING_LOADS_LEAVE_BY,
      null,
      message('migrating-loads-leave', { from: LAW.MIGRATING_LOADS_LEAVE_FROM.value }),
    ),
    step(
      LAW.LEGACY_CONTRACTS_END_BY,
      null,
      message('legacy-contracts-end', { from: LAW.LEGACY_CONTRACTS_END_FROM.value }),
    ),
  ].filter(() => asOf >= LAW.MIGRATION_CALENDAR_PUBLISHED.value);
  if (exemptUntil) {
    const { value: latest, clause } = LAW.LAST_EXEMPT_DAY;
    const dueDate = exemptUntil < latest ? exemptUntil : latest;
    steps.push({
      id: 'exemption-end',
      kind: 'exemption-end',
      dueDate,
      party: null,
      clause,
      what: message('exemption-ends'),
    });
  }
  return steps.filter(({ dueDate }) => dueDate >= asOf && dueDate <= (lastDayServed(terms) ?? dueDate));
}
