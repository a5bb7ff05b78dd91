import type { VNode } from 'preact';
import type { Invoice } from '../api/types';
import { pesos } from '../language/figures';
import { causeName, partyName } from '../language/names';
import { say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { Download } from '../parts/download';
import { Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';

/** An invoice has no cause. */
type Named = { number: string; month: string; cause?: string | null };

export function documentName({ month, cause }: Named): string {
  return `${cause ? say('Ajuste', 'Adjustment') : say('Factura', 'Invoice')} · ${shortMonth(month)}${cause ? ` · ${causeName(cause)}` : ''}`;
}

export function CfdiDownload({ path, of: { number, cause } }: { path: string; of: Named }): VNode {
  return (
    <Download
      isQuiet
      path={`${path}/${cause ? 'adjustments' : 'invoices'}/${encodeURIComponent(number)}/cfdi.xml`}
      text="XML"
      of={number}
    />
  );
}

interface DocumentsProps {
  scope: Pick<Scope, 'path' | 'pointName'>;
  documents: readonly (Invoice & Named)[];
  /** Those of a dry run have no number to keep and no file. */
  areIssued: boolean;
}

export function Documents({ scope: { path, pointName }, documents, areIssued }: DocumentsProps): VNode {
  if (documents.length === 0) return <Empty title={say('Ningún documento', 'No documents')} />;
  return (
    <Table
      label={say('Facturas y ajustes', 'Invoices and adjustments')}
      rows={documents}
      columns={[
        {
          head: say('Documento', 'Document'),
          text: (each) => <Two under={areIssued && each.number}>{documentName(each)}</Two>,
        },
        {
          head: say('Paga', 'Payer'),
          text: ({ payer, dueDate }) => (
            <Two under={`${say('Vence el', 'Due')} ${dateText(dueDate)}`}>{partyName(payer, pointName)}</Two>
          ),
        },
        { head: 'Subtotal', figure: ({ subtotal }) => pesos(subtotal) },
        { head: 'IVA', figure: ({ vat }) => pesos(vat) },
        {
          head: 'Total',
          figure: ({ total }) => (
            <Two under={total.startsWith('-') && say('a su favor', 'a credit')}>
              <strong>{pesos(total)}</strong>
            </Two>
          ),
        },
        areIssued && {
          head: say('CFDI sin timbrar', 'Unstamped CFDI'),
          figure: (each) => <CfdiDownload path={path} of={each} />,
        },
      ]}
    />
  );
}
