import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { Account, AccountsAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { Disputes } from '../billing/disputes';
import { DocumentBalances } from '../billing/document-balances';
import { pesos } from '../language/figures';
import { naming } from '../language/names';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Download } from '../parts/download';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { PortalScope } from './scope';

const paymentName = naming<Account['payments'][number]['kind']>({
  payment: ['Pago', 'Payment'],
  deposit: ['Depósito', 'Deposit'],
  refund: ['Reembolso', 'Refund'],
  offset: ['Compensación de saldos', 'Offset'],
});

export function AccountPage(scope: PortalScope): VNode {
  const query = useQuery<AccountsAnswer>(withQuery(`${scope.path}/accounts`, { party: scope.socio.id }));
  return (
    <>
      <Title
        text={say('Facturas y saldo', 'Invoices and account')}
        note={say(
          'Con el permisionario, con IVA. Los XML no están timbrados: el CFDI válido se lo entrega él.',
          'With the permisionario, with IVA. The XML files are not stamped: it sends you the valid CFDI.',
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
        <DocumentBalances scope={scope} documents={documents} hidesPayer />
      </Card>
      {payments.length > 0 && <Payments payments={payments} />}
      <Disputes {...scope} payers={[payer]} />
    </>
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
