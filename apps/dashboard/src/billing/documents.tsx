import type { VNode } from 'preact';
import type { Invoice } from '../api/types';
import { pesos, sum } from '../language/figures';
import { causeName } from '../language/names';
import { say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { Download } from '../parts/download';
import { usePartyName } from '../parts/party-name';
import { Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { DocumentLink } from './links';

/** An invoice has no cause. */
type Named = { number: string; month: string; cause?: string | null; voids?: string };

export function documentName({ month, cause }: Named): string {
  return `${cause ? say('Ajuste', 'Adjustment') : say('Factura', 'Invoice')} · ${shortMonth(month)}${cause ? ` · ${causeName(cause)}` : ''}`;
}

export function CfdiDownload({ path, of: { number } }: { path: string; of: Named }): VNode {
  return (
    <Download isQuiet path={`${path}/cfdis/${encodeURIComponent(number)}/cfdi.xml`} text="XML" of={number} />
  );
}

interface DocumentsProps {
  scope: Pick<Scope, 'path'>;
  documents: readonly (Invoice & Named)[];
  /** Those of a dry run have no number to keep and no file. */
  areIssued: boolean;
  /** A socio's key has no page for a document. */
  inPortal?: boolean;
}

/** Documents as they were issued. A receipt may since have moved a due date, so only the accounts show that of an issued one. */
export function Documents({ scope: { path }, documents, areIssued, inPortal }: DocumentsProps): VNode {
  const partyName = usePartyName();
  if (documents.length === 0) return <Empty title={say('Ningún documento', 'No documents')} />;
  const total = (rows: readonly Invoice[]): string => pesos(sum(rows.map((each) => each.total)));
  return (
    <Table
      label={say('Facturas y ajustes', 'Invoices and adjustments')}
      rows={documents}
      pageSize={15}
      point={({ payer }) => payer}
      search={({ number }) => number}
      columns={[
        {
          head: say('Documento', 'Document'),
          text: (each) => (
            <Two
              under={
                areIssued
                  ? each.number
                  : each.voids
                    ? `${say('Revierte', 'Reverses')} ${each.voids}`
                    : `${say('Vence el', 'Due')} ${dateText(each.dueDate)}`
              }
            >
              {areIssued && !inPortal ? (
                <DocumentLink number={each.number}>{documentName(each)}</DocumentLink>
              ) : (
                documentName(each)
              )}
            </Two>
          ),
        },
        { head: say('Paga', 'Payer'), text: ({ payer }) => partyName(payer) },
        { head: 'Subtotal', figure: ({ subtotal }) => pesos(subtotal) },
        { head: 'IVA', figure: ({ vat }) => pesos(vat) },
        {
          head: 'Total',
          figure: (each) => (
            <Two under={each.total.startsWith('-') && each.cause !== 'void' && say('a su favor', 'a credit')}>
              <strong>{pesos(each.total)}</strong>
            </Two>
          ),
          total,
          sortBy: (each) => Number(each.total),
        },
        areIssued && {
          head: 'CFDI',
          figure: (each) => each.cause !== 'void' && <CfdiDownload path={path} of={each} />,
        },
      ]}
    />
  );
}
