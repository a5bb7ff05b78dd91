import type { VNode } from 'preact';
import type { AccountDocument } from '../api/types';
import { isZero, NONE, pesos } from '../language/figures';
import { naming, partyName } from '../language/names';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Badge, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { CfdiDownload, documentName } from './documents';

type Status = AccountDocument['status'];

const TONES: Record<Status, Tone> = {
  open: 'plain',
  overdue: 'bad',
  settled: 'good',
};

const statusName = naming<Status>({
  open: ['Pendiente', 'Open'],
  overdue: ['Vencido', 'Overdue'],
  settled: ['Saldado', 'Settled'],
});

export const amountOrNone = (amount: string): string => (isZero(amount) ? NONE : pesos(amount));

interface DocumentBalancesProps {
  scope: Pick<Scope, 'path' | 'route' | 'pointName'>;
  documents: readonly AccountDocument[];
  /** They are all of one payer, whom the page has named. */
  hidesPayer?: boolean;
}

/** Documents with what is left to pay of each, the latest month first. */
export function DocumentBalances({
  scope: { path, route, pointName },
  documents,
  hidesPayer,
}: DocumentBalancesProps): VNode {
  return (
    <Table
      label={say('Facturas y ajustes', 'Invoices and adjustments')}
      rows={documents.toSorted((a, b) => b.month.localeCompare(a.month))}
      pageSize={20}
      columns={[
        {
          head: say('Documento', 'Document'),
          text: (each) => (
            <Two under={each.number}>
              <a href={hrefOf({ ...route, tab: 'statement', month: each.month })}>{documentName(each)}</a>
            </Two>
          ),
        },
        !hidesPayer && { head: say('Paga', 'Payer'), text: (each) => partyName(each.payer, pointName) },
        { head: say('Vence', 'Due'), text: ({ payBy }) => dateText(payBy) },
        {
          head: say('Estado', 'Status'),
          text: ({ status, disputed }) => (
            <Two under={disputed && say('Con inconformidad', 'Disputed')}>
              <Badge tone={TONES[status]}>{statusName(status)}</Badge>
            </Two>
          ),
        },
        { head: 'Total', figure: ({ total }) => pesos(total) },
        { head: say('Por pagar', 'Outstanding'), figure: ({ outstanding }) => amountOrNone(outstanding) },
        { head: 'CFDI', figure: (each) => <CfdiDownload path={path} of={each} /> },
      ]}
    />
  );
}
