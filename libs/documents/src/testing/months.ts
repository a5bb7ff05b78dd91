import type { Document } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Adjustment,
  type Bill,
  billsOf,
  differencesOf,
  documentNumber,
  type Invoice,
  type SettledMonth,
} from '@porteo/regulation';
import {
  aCase,
  aLoad,
  type CaseOptions,
  indexed,
  startingOn,
  steps,
} from '../../../regulation/src/testing/builder';
import type { MonthReport } from '../report/report';

export { aCase, aLoad, startingOn, steps };

export const AWKWARD_NAMES = ['=1+1', '<b>x</b>', 'Peñoles & Cía "Sur"'] as const;
const [FORMULA, MARKUP, QUOTED] = AWKWARD_NAMES;

/** A wet June and a dry July with a sale, an emergency, a bonus and a surcharge. The loads' ids are awkward. */
export function busyCase(terms: Document = {}, kw: CaseOptions['kw'] = {}) {
  const distribution = { kind: 'point', fixed: indexed(30_000), om: indexed(9000), lossPercent: 1.8 };
  return aCase({
    terms: {
      loads: {
        a: null,
        [FORMULA]: aLoad({ selfSupplyShare: 1, distribution }),
        [MARKUP]: aLoad({ priority: 2, tariff: 'HM' }),
        sur: aLoad({ priority: 3, name: QUOTED }),
      },
      ...terms,
    },
    notices: [
      { kind: 'sale', month: '2025-07', kwh: 1000 },
      { kind: 'unreceivable', from: '2025-07-03T00:00', to: '2025-07-03T05:00', settle: 'pay' },
      { kind: 'sale', month: '2025-06', kwh: 12_345.678 },
    ],
    kw: {
      PI: steps(3456.789, { '2025-07-03': 1234.567 }),
      [FORMULA]: 1111.111,
      [MARKUP]: 987.654,
      sur: 1050.5,
      ...kw,
    },
    kvar: { [FORMULA]: 100, sur: 900 },
    index: (month) => (month < '2025-01' ? [100, 101, 102] : [103.3, 107.7, 104.1]),
    ctcp: (time) => 0.9 + Number(time.slice(11, 13)) / 100,
  });
}

export function issued(bill: Bill, month = '2025-07', sequence = 1): Invoice {
  const number = documentNumber('test', bill.payee, sequence);
  return { ...bill, contract: 'test', month, number, issueDate: '2025-08-05', dueDate: '2025-08-19' };
}

export function adjusting(bill: Bill, corrects: string | null = null, sequence = 99): Adjustment {
  const reason = message('readings-changed', { meter: 'sur', month: '2025-07' });
  return {
    ...issued(bill, '2025-07', sequence),
    cause: 'corrected-readings',
    reasons: [reason.message],
    codedReasons: [reason],
    corrects,
  };
}

/** The last of `months` as it was first closed. */
export function closed(months: SettledMonth[]): MonthReport {
  const { statement, flows } = months.at(-1)!;
  const { terms } = flows.timeline;
  const invoices = billsOf(statement.lines, terms.vatPercent).map((bill, i) =>
    issued(bill, statement.month, i + 1),
  );
  return {
    terms,
    statement,
    flows,
    invoices,
    adjustments: [],
    version: 1,
    earlier: months.map((each) => each.statement),
  };
}

/** The busy July with its first line agreed at $1,000.00, to end a dispute. */
export function disputed(): MonthReport {
  const months = busyCase().settle('2025-07');
  const { lines } = months.at(-1)!.statement;
  lines[0] = {
    ...lines[0]!,
    amount: '1000.00',
    agreed: { dispute: 'D-1', calculatedAmount: lines[0]!.amount },
  };
  return closed(months);
}

/** The busy July, after one load's readings were corrected downward. */
export function restated(): MonthReport {
  const { invoices } = closed(busyCase().settle('2025-07'));
  const fresh = closed(busyCase({}, { sur: 1001.25 }).settle('2025-07'));
  const adjustments = differencesOf(fresh.invoices, invoices).map((bill, i) =>
    adjusting(bill, invoices.find(({ payer }) => payer === bill.payer)?.number, 50 + i),
  );
  return { ...fresh, invoices, adjustments, version: 2 };
}
