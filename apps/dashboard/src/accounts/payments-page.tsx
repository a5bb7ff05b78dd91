import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { AccountsAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { AccountLink } from '../billing/links';
import { isZero, pesos, sum } from '../language/figures';
import { say } from '../language/say';
import { Card, Title } from '../parts/sections';
import { Table } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import { go } from '../shell/route';
import type { Scope } from '../shell/scope';
import { RecordDeposit } from './deposit';
import { PaymentList } from './payments';

export function PaymentsPage(scope: Scope): VNode {
  const [dialog, open] = useDialog();
  return (
    <>
      <Title
        text={tabName('payments')}
        note={say(
          'Lo que el permisionario ha cobrado y pagado, con IVA',
          'What the permisionario has collected and paid, with IVA',
        )}
      >
        {scope.me.may.includes('settle') && (
          <>
            <button onClick={() => go({ contract: scope.contract.id, tab: 'bank-statement' })}>
              {say('Importar del banco…', 'Import from the bank…')}
            </button>
            <button
              class="primary"
              onClick={() => open((close) => <RecordDeposit scope={scope} onClose={close} />)}
            >
              {say('Registrar un depósito…', 'Record a deposit…')}
            </button>
          </>
        )}
      </Title>
      <PaymentList scope={scope} open={open} party="permisionario" />
      <CreditBalances path={scope.path} />
      {dialog}
    </>
  );
}

function CreditBalances({ path }: { path: string }): VNode | null {
  const { data } = useQuery<AccountsAnswer>(withQuery(`${path}/accounts`, { own: true, innerLimit: 0 }));
  const rows = data?.accounts.filter(({ creditBalance }) => !isZero(creditBalance)) ?? [];
  const title = say('Saldos a favor', 'Credit balances');
  if (rows.length === 0) return null;
  return (
    <Card
      title={title}
      note={say(
        'Lo depositado de más. Las próximas facturas de cada uno lo usan, si no se le reembolsa.',
        "What was deposited in excess. Each one's next invoices use it, unless it is refunded.",
      )}
    >
      <Table
        label={title}
        rows={rows}
        pageSize={10}
        point={({ party }) => party}
        columns={[
          { head: say('Parte', 'Party'), text: ({ party }) => <AccountLink party={party} />, foot: 'Total' },
          {
            head: say('Saldo a favor', 'Credit balance'),
            figure: ({ creditBalance }) => pesos(creditBalance),
            sortBy: ({ creditBalance }) => Number(creditBalance),
            foot: pesos(sum(rows.map(({ creditBalance }) => creditBalance))),
          },
        ]}
      />
    </Card>
  );
}
