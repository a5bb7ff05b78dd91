import type { VNode } from 'preact';
import type { ListedDocument } from '../api/types';
import { isZero, NONE, pesos } from '../language/figures';
import { naming } from '../language/names';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Badge, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import { CfdiDownload, documentName } from './documents';
import { AccountLink, DocumentLink } from './links';

type Status = ListedDocument['status'];

const TONES: Record<Status, Tone> = { open: 'plain', overdue: 'bad', settled: 'good', voided: 'info' };

const statusName = naming<Status>({
  open: ['Pendiente', 'Open'],
  overdue: ['Vencido', 'Overdue'],
  settled: ['Saldado', 'Settled'],
  voided: ['Anulado', 'Voided'],
});

export const amountOrNone = (amount: string): string => (isZero(amount) ? NONE : pesos(amount));

export function DocumentStatus({ status }: { status: Status }): VNode {
  return <Badge tone={TONES[status]}>{statusName(status)}</Badge>;
}

interface DocumentBalancesProps {
  path: string;
  documents: readonly ListedDocument[];
  /** They are all of one payer, whom the page has named. */
  hidesPayer?: boolean;
  /** A socio's key has no page for a document. */
  inPortal?: boolean;
}

/** Documents with what has been paid and credited, and what is left. */
export function DocumentBalances({ path, documents, hidesPayer, inPortal }: DocumentBalancesProps): VNode {
  const part = (
    head: string,
    name: 'paid' | 'credited' | 'offset',
  ): false | { head: string; figure: (each: ListedDocument) => string } =>
    documents.some((each) => !isZero(each[name])) && { head, figure: (each) => amountOrNone(each[name]) };
  return (
    <Table
      label={say('Facturas y ajustes', 'Invoices and adjustments')}
      rows={documents}
      pageSize={25}
      columns={[
        {
          head: say('Documento', 'Document'),
          text: (each) => (
            <Two under={each.number}>
              {inPortal ? (
                documentName(each)
              ) : (
                <DocumentLink number={each.number}>{documentName(each)}</DocumentLink>
              )}
            </Two>
          ),
        },
        !hidesPayer && { head: say('Paga', 'Payer'), text: ({ payer }) => <AccountLink party={payer} /> },
        {
          head: say('Vence', 'Due'),
          text: ({ payBy, status }) => (status === 'voided' ? NONE : dateText(payBy)),
        },
        {
          head: say('Estado', 'Status'),
          text: ({ status, disputed }) => (
            <Two under={disputed && say('Con inconformidad', 'Disputed')}>
              <DocumentStatus status={status} />
            </Two>
          ),
        },
        { head: 'Total', figure: ({ total }) => pesos(total) },
        part(say('Pagado', 'Paid'), 'paid'),
        part(say('Acreditado', 'Credited'), 'credited'),
        part(say('Compensado', 'Offset'), 'offset'),
        {
          head: say('Por pagar', 'Outstanding'),
          figure: ({ outstanding }) => <strong>{amountOrNone(outstanding)}</strong>,
        },
        !!inPortal && { head: 'CFDI', figure: (each) => <CfdiDownload path={path} of={each} /> },
      ]}
    />
  );
}
