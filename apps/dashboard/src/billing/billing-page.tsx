import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { Account, AccountsAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { pesos } from '../language/figures';
import { partyName, tabName } from '../language/names';
import { say } from '../language/say';
import { Download } from '../parts/download';
import { Select } from '../parts/fields';
import { Card, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { useOwn, useWhose, WhoseSelect } from '../parts/whose';
import type { Scope } from '../shell/scope';
import { amountOrNone, DocumentBalances } from './document-balances';
import { Disputes } from './disputes';
import { SettleButtons } from './settle';

export function BillingPage(scope: Scope): VNode {
  const accounts = useQuery<AccountsAnswer>(useWhose(`${scope.path}/accounts`));
  return (
    <>
      <Title
        text={tabName('billing')}
        note={say(
          'Importes con IVA. Porteo no sella ni timbra los CFDI: eso lo hace su proveedor.',
          'Amounts with IVA. Porteo neither seals nor stamps a CFDI: your provider does.',
        )}
      >
        <WhoseSelect />
        <SettleButtons scope={scope} month={scope.contract.closableMonths[0]} />
      </Title>
      <Await query={accounts}>
        {({ accounts: all }) =>
          all.some(({ documents }) => documents.length > 0) ? (
            <>
              <Balances scope={scope} accounts={all} />
              <Disputes {...scope} payers={all.map(({ party }) => party)} />
              <Issued scope={scope} accounts={all} />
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

interface OfAccounts {
  scope: Scope;
  accounts: Account[];
}

function Balances({ scope, accounts }: OfAccounts): VNode {
  const title = say('Saldos', 'Balances');
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={accounts}
        columns={[
          { head: say('Parte', 'Party'), text: ({ party }) => partyName(party, scope.pointName) },
          { head: say('Debe', 'Owes'), figure: ({ owes }) => amountOrNone(owes) },
          {
            head: say('De ello, vencido', 'Of that, overdue'),
            figure: ({ overdue }) => amountOrNone(overdue),
          },
          { head: say('Le deben', 'Is owed'), figure: ({ isOwed }) => amountOrNone(isOwed) },
          {
            head: say('Saldo a su cargo', 'Net balance due'),
            figure: ({ balance }) => <strong>{pesos(balance)}</strong>,
          },
        ]}
      />
    </Card>
  );
}

function Issued({ scope, accounts }: OfAccounts): VNode {
  const { path, pointName } = scope;
  const [chosen, setPayer] = useState('');
  const payer = accounts.some(({ party }) => party === chosen) ? chosen : '';
  const own = useOwn();
  const title = say('Facturas y ajustes', 'Invoices and adjustments');
  const documents = accounts
    .filter(({ party }) => party === (payer || party))
    .flatMap(({ party, documents: all }) => all.filter((each) => each.payer === party));
  const csv = (kind: string, text: string): VNode => (
    <Download
      path={withQuery(`${path}/${kind}`, { format: 'csv', payer, own })}
      text={`${text} CSV`}
      of={title}
    />
  );
  return (
    <Card
      title={title}
      controls={
        <>
          <Select
            isBare
            label={say('Paga', 'Payer')}
            value={payer}
            choices={[
              ['', say('Todas las partes', 'All parties')],
              ...accounts.map(({ party }) => [party, partyName(party, pointName)] as const),
            ]}
            onChange={setPayer}
          />
          {csv('invoices', say('Facturas', 'Invoices'))}
          {csv('adjustments', say('Ajustes', 'Adjustments'))}
        </>
      }
    >
      <DocumentBalances scope={scope} documents={documents} />
    </Card>
  );
}
