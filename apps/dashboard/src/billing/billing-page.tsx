import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { Account, AccountDocument, AccountsAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { isZero, NONE, pesos } from '../language/figures';
import { naming, partyName, tabName } from '../language/names';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Download } from '../parts/download';
import { Select } from '../parts/fields';
import { Card, Title } from '../parts/sections';
import { Await, Badge, Empty, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { Disputes } from './disputes';
import { CfdiDownload, documentName } from './documents';
import { SettleButtons } from './settle';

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

const amountOrNone = (amount: string): string => (isZero(amount) ? NONE : pesos(amount));

export function BillingPage(scope: Scope): VNode {
  const accounts = useQuery<AccountsAnswer>(`${scope.path}/accounts`);
  return (
    <>
      <Title
        text={tabName('billing')}
        note={say(
          'Importes con IVA. Porteo no sella ni timbra los CFDI: eso lo hace su proveedor.',
          'Amounts with IVA. Porteo neither seals nor stamps a CFDI: your provider does.',
        )}
      >
        <SettleButtons scope={scope} month={scope.contract.closableMonths[0]} />
      </Title>
      <Await query={accounts}>
        {({ accounts: all }) =>
          all.some(({ documents }) => documents.length > 0) ? (
            <>
              <Balances scope={scope} accounts={all} />
              <Disputes {...scope} />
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

function Issued({ scope: { path, route, pointName }, accounts }: OfAccounts): VNode {
  const [payer, setPayer] = useState('');
  const title = say('Facturas y ajustes', 'Invoices and adjustments');
  const documents = accounts
    .filter(({ party }) => party === (payer || party))
    .flatMap(({ party, documents: own }) => own.filter((each) => each.payer === party))
    .sort((a, b) => b.month.localeCompare(a.month));
  const csv = (kind: string, text: string): VNode => (
    <Download path={withQuery(`${path}/${kind}`, { format: 'csv', payer })} text={`${text} CSV`} of={title} />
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
      <Table
        label={title}
        rows={documents}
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
          { head: say('Paga', 'Payer'), text: (each) => partyName(each.payer, pointName) },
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
    </Card>
  );
}
