import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { Account, AccountsAnswer, CfdisAnswer, DisputesAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { DocumentBalances } from '../billing/document-balances';
import { CfdiTable } from '../cfdi/cfdi-table';
import { DisputeTable } from '../disputes/dispute-table';
import { pesos } from '../language/figures';
import { paymentName } from '../accounts/payment-name';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Download } from '../parts/download';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { PortalScope } from './scope';

export function AccountPage(scope: PortalScope): VNode {
  const query = useQuery<AccountsAnswer>(withQuery(`${scope.path}/accounts`, { party: scope.socio.id }));
  return (
    <>
      <Title
        text={say('Facturas y saldo', 'Invoices and account')}
        note={say(
          'Con el permisionario, con IVA. Un XML vale como CFDI solo si ya está timbrado.',
          'With the permisionario, with IVA. An XML file is a valid CFDI only once it is stamped.',
        )}
      />
      <Await query={query}>{({ accounts }) => <SocioAccount scope={scope} account={accounts[0]!} />}</Await>
    </>
  );
}

function SocioAccount({ scope, account }: { scope: PortalScope; account: Account }): VNode {
  const { party: payer, owes, overdue, isOwed, documents, payments } = account;
  if (documents.length + payments.length === 0)
    return <Empty title={say('Aún no hay facturas', 'There are no invoices yet')} />;
  const title = say('Facturas y ajustes', 'Invoices and adjustments');
  const csv = (kind: string, text: string): VNode => (
    <Download
      path={withQuery(`${scope.path}/${kind}`, { format: 'csv', payer })}
      text={`${text} CSV`}
      of={title}
    />
  );
  return (
    <>
      <Figures
        of={[
          { label: say('Por pagar', 'To pay'), value: pesos(owes) },
          { label: say('De ello, vencido', 'Of that, overdue'), value: pesos(overdue) },
          { label: say('A su favor', 'In your favour'), value: pesos(isOwed) },
        ]}
      />
      <Card
        title={title}
        controls={
          <>
            {csv('invoices', say('Facturas', 'Invoices'))}
            {csv('adjustments', say('Ajustes', 'Adjustments'))}
          </>
        }
      >
        <DocumentBalances
          path={scope.path}
          documents={documents.toSorted((a, b) => b.month.localeCompare(a.month))}
          hidesPayer
          inPortal
        />
      </Card>
      {payments.length > 0 && <Payments payments={payments} />}
      <Complements path={scope.path} payer={payer} />
      <Disputes path={scope.path} payer={payer} />
    </>
  );
}

function Complements({ path, payer }: { path: string; payer: string }): VNode | null {
  const { data } = useQuery<CfdisAnswer>(withQuery(`${path}/cfdis`, { payer, kind: 'complement' }));
  if (!data?.cfdis.length) return null;
  return (
    <Card title={say('Complementos de pago', 'Payment complements')}>
      <CfdiTable path={path} cfdis={data.cfdis.toReversed()} />
    </Card>
  );
}

/** Most socios have none, and then there is no card. */
function Disputes({ path, payer }: { path: string; payer: string }): VNode | null {
  const query = useQuery<DisputesAnswer>(`${path}/disputes`);
  const own = query.data?.disputes.filter((each) => each.payer === payer) ?? [];
  if (!query.error && own.length === 0) return null;
  return (
    <Card
      title={say('Inconformidades', 'Disputes')}
      note={say('Importes antes de IVA.', 'Amounts before IVA.')}
    >
      <Await query={query}>{() => <DisputeTable disputes={own} />}</Await>
    </Card>
  );
}

function Payments({ payments }: Pick<Account, 'payments'>): VNode {
  const title = say('Pagos', 'Payments');
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={payments.toReversed()}
        pageSize={12}
        columns={[
          {
            head: say('Movimiento', 'Entry'),
            text: ({ kind, applied }) => (
              <Two under={applied.map(({ number }) => number).join(', ')}>{paymentName(kind)}</Two>
            ),
          },
          { head: say('Fecha', 'Date'), text: ({ date }) => dateText(date) },
          { head: say('Importe', 'Amount'), figure: ({ amount }) => pesos(amount) },
        ]}
      />
    </Card>
  );
}
