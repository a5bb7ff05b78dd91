import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { DocumentsAnswer } from '../api/types';
import { say } from '../language/say';
import { monthTitle } from '../language/times';
import { Download } from '../parts/download';
import { Select } from '../parts/fields';
import { useRemoteList } from '../parts/remote-list';
import { Card } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { useOwn } from '../parts/whose';
import { replace } from '../shell/route';
import type { Scope } from '../shell/scope';
import { DocumentBalances } from './document-balances';

/** Every document, or those that one party pays or is paid. The filters are kept in the address. */
export function DocumentList({
  scope: { path, route, months },
  party,
  ofMonth,
}: {
  scope: Scope;
  party?: string;
  /** All of that month's, the loads' bills too. */
  ofMonth?: string;
}): VNode {
  const title = say('Facturas y ajustes', 'Invoices and adjustments');
  const { status = '', of = '' } = route.params ?? {};
  const month = ofMonth ?? of;
  const onlyOwn = useOwn();
  const own = (party ?? ofMonth) ? undefined : onlyOwn;
  const filter = (name: string) => (value: string) =>
    replace({ ...route, params: { ...route.params, [name]: value } });
  const controls = (
    <>
      {!ofMonth && (
        <Select
          isBare
          label={say('Mes facturado', 'Month billed')}
          value={month}
          choices={[
            ['', say('Todos los meses', 'All months')],
            ...months
              .filter((each) => each.status === 'closed')
              .map((each) => [each.month, monthTitle(each.month)] as const)
              .toReversed(),
          ]}
          onChange={filter('of')}
        />
      )}
      <Select
        isBare
        label={say('Estado', 'Status')}
        value={status}
        choices={[
          ['', say('En cualquier estado', 'Any status')],
          ['unsettled', say('Sin saldar', 'Not settled')],
          ['overdue', say('Vencidos', 'Overdue')],
          ['settled', say('Saldados', 'Settled')],
          ['voided', say('Anulados', 'Voided')],
        ]}
        onChange={filter('status')}
      />
    </>
  );
  const list = useRemoteList<DocumentsAnswer>(`${path}/documents`, {
    pageSize: 15,
    parameters: { own, party, status, month },
    controls,
  });
  const csv = (kind: string, text: string): VNode => (
    <Download
      path={withQuery(`${path}/${kind}`, { format: 'csv', party, month, own })}
      text={`${text} CSV`}
      of={title}
    />
  );
  return (
    <Card
      title={title}
      controls={
        <>
          {csv('invoices', say('Facturas', 'Invoices'))}
          {csv('adjustments', say('Ajustes', 'Adjustments'))}
        </>
      }
    >
      {list.tools}
      <Await query={list.query}>
        {({ documents }) =>
          documents.length > 0 ? (
            <DocumentBalances
              path={path}
              documents={documents}
              hidesPayer={documents.every(({ payer }) => payer === party)}
            />
          ) : (
            !list.isFiltered && <Empty title={say('Ningún documento', 'No documents')} />
          )
        }
      </Await>
      {list.pager}
    </Card>
  );
}
