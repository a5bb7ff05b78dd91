import type { VNode } from 'preact';
import type { Account, AccountsAnswer } from '../api/types';
import { withQuery } from '../api/client';
import { useQuery } from '../api/use-query';
import { isZero, pesos, sum } from '../language/figures';
import { say } from '../language/say';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table } from '../parts/table';
import { useOwn, WhoseSelect } from '../parts/whose';
import { tabName } from '../shell/pages';
import type { Scope } from '../shell/scope';
import { amountOrNone } from './document-balances';
import { DocumentList } from './document-list';
import { AccountLink } from './links';
import { SettleButtons } from './settle';

export function BillingPage(scope: Scope): VNode {
  const accounts = useQuery<AccountsAnswer>(
    withQuery(`${scope.path}/accounts`, { own: useOwn(), innerLimit: 0 }),
  );
  return (
    <>
      <Title
        text={tabName('billing')}
        note={say(
          'Importes con IVA. Abra un documento para registrar su pago.',
          'Amounts with IVA. Open a document to record its payment.',
        )}
      >
        <WhoseSelect />
        <SettleButtons scope={scope} month={scope.contract.closableMonths[0]} />
      </Title>
      <Await query={accounts}>
        {({ accounts: all }) =>
          scope.contract.closedThrough || all.some(({ omitted }) => omitted?.documents) ? (
            <>
              <Totals scope={scope} accounts={all} />
              <DocumentList scope={scope} />
              <Balances accounts={all} />
            </>
          ) : (
            <Empty title={say('Aún no hay facturas', 'There are no invoices yet')}>
              {say('Se emiten al cerrar un mes.', 'Closing a month issues them.')}
            </Empty>
          )
        }
      </Await>
    </>
  );
}

function Totals({ scope: { directory }, accounts }: { scope: Scope; accounts: Account[] }): VNode {
  const socios = accounts.filter(({ party }) => directory.socios.has(party));
  const own = accounts.find(({ party }) => party === 'permisionario')!;
  const ofSocios = (name: 'owes' | 'overdue' | 'isOwed'): string => sum(socios.map((each) => each[name]));
  const overdue = (amount: string): string =>
    isZero(amount)
      ? say('Nada vencido', 'Nothing overdue')
      : `${say('Vencido', 'Overdue')}: ${pesos(amount)}`;
  return (
    <Figures
      of={[
        { label: say('Le deben al permisionario', 'The permisionario is owed'), value: pesos(own.isOwed) },
        ...(socios.length > 0
          ? [
              {
                label: say('De ello, los socios', 'Of that, by socios'),
                value: pesos(ofSocios('owes')),
                note: overdue(ofSocios('overdue')),
              },
            ]
          : []),
        {
          label: say('El permisionario debe', 'The permisionario owes'),
          value: pesos(own.owes),
          note: overdue(own.overdue),
        },
        ...(socios.length > 0
          ? [
              {
                label: say('De ello, a los socios', 'Of that, to socios'),
                value: pesos(ofSocios('isOwed')),
                note: say('Saldos a favor y notas de crédito', 'Credit balances and credit notes'),
              },
            ]
          : []),
      ]}
    />
  );
}

function Balances({ accounts }: { accounts: Account[] }): VNode {
  const title = say('Saldos', 'Balances');
  const amount = (head: string, name: 'owes' | 'overdue' | 'isOwed'): Column<Account> => ({
    head,
    figure: (each) => amountOrNone(each[name]),
    total: (rows) => amountOrNone(sum(rows.map((each) => each[name]))),
    sortBy: (each) => Number(each[name]),
  });
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={accounts}
        pageSize={15}
        point={({ party }) => party}
        columns={[
          { head: say('Parte', 'Party'), text: ({ party }) => <AccountLink party={party} /> },
          amount(say('Debe', 'Owes'), 'owes'),
          amount(say('De ello, vencido', 'Of that, overdue'), 'overdue'),
          amount(say('Le deben', 'Is owed'), 'isOwed'),
          {
            head: say('Saldo a su cargo', 'Net balance due'),
            figure: ({ balance }) => <strong>{pesos(balance)}</strong>,
            total: (rows) => pesos(sum(rows.map(({ balance }) => balance))),
            sortBy: ({ balance }) => Number(balance),
          },
        ]}
      />
    </Card>
  );
}
