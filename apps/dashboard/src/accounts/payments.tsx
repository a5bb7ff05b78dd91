import type { VNode } from 'preact';
import type { AccountPaymentsAnswer, Payment } from '../api/types';
import { amountOrNone } from '../billing/document-balances';
import { AccountLink, DocumentLink } from '../billing/links';
import { isZero, NONE, pesos } from '../language/figures';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { useRemoteList } from '../parts/remote-list';
import { Card } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { OpenDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { WithdrawEntry } from './entries';
import { paymentName } from './payment-name';
import { RefundDeposit } from './transfers';

const MAX_PARTS_SHOWN = 4;

interface WithDialog {
  scope: Scope;
  open: OpenDialog;
}

export function PaymentActions({ scope, open, of }: WithDialog & { of: Payment }): VNode | false {
  const what = say(
    `el registro de ${paymentName(of.kind).toLowerCase()} por ${pesos(of.amount)} del ${dateText(of.date)}`,
    `the ${paymentName(of.kind).toLowerCase()} of ${pesos(of.amount)} on ${dateText(of.date)}`,
  );
  const consequence = say(
    'Lo que había saldado vuelve a quedar pendiente.',
    'What it had settled is outstanding again.',
  );
  return (
    scope.me.may.includes('settle') && (
      <span class="row-actions">
        {!isZero(of.unapplied) && (
          <button
            class="quiet"
            onClick={() => open((close) => <RefundDeposit scope={scope} of={of} onClose={close} />)}
          >
            {say('Reembolsar…', 'Refund…')}
          </button>
        )}
        <button
          class="quiet"
          onClick={() =>
            open((close) => (
              <WithdrawEntry path={scope.path} id={of.id} {...{ what, consequence }} onClose={close} />
            ))
          }
        >
          {say('Retirar…', 'Withdraw…')}
        </button>
      </span>
    )
  );
}

export function AppliedParts({
  parts,
  of,
}: {
  /** The whole amount, which a part does not repeat. */
  of: string;
  parts: readonly { number: string; amount: string }[];
}): VNode | string {
  if (parts.length === 0) return NONE;
  const listOf = (some: typeof parts): VNode => (
    <ul class="small">
      {some.map(({ number, amount }, place) => (
        <li key={place}>
          <DocumentLink number={number} />{' '}
          {amount !== of && <span class="muted unbroken">{pesos(amount)}</span>}
        </li>
      ))}
    </ul>
  );
  if (parts.length <= MAX_PARTS_SHOWN) return listOf(parts);
  return (
    <details>
      <summary>{say(`${parts.length} documentos`, `${parts.length} documents`)}</summary>
      {listOf(parts)}
    </details>
  );
}

/** What one party has paid and been paid, the latest first. */
export function PaymentList({ scope, open, party }: WithDialog & { party: string }): VNode {
  const title = say('Movimientos', 'Movements');
  const list = useRemoteList<AccountPaymentsAnswer>(
    `${scope.path}/accounts/${encodeURIComponent(party)}/payments`,
    { pageSize: 15, parameters: { latestFirst: true } },
  );
  return (
    <Card title={title}>
      {list.tools}
      <Await query={list.query}>
        {({ payments }) =>
          payments.length === 0 ? (
            !list.isFiltered && (
              <Empty title={say('Aún no hay pagos registrados', 'No payment is recorded yet')} />
            )
          ) : (
            <Table
              label={title}
              rows={payments}
              columns={[
                {
                  head: say('Movimiento', 'Entry'),
                  text: ({ kind, date, reference }) => (
                    <Two under={reference && <span class="identifier">{reference}</span>}>
                      {paymentName(kind)} · {dateText(date)}
                    </Two>
                  ),
                },
                {
                  head: say('Con', 'With'),
                  text: ({ from, to }) => <AccountLink party={from === party ? to : from} />,
                },
                {
                  head: say('Aplicado a', 'Applied to'),
                  text: ({ applied, amount }) => <AppliedParts parts={applied} of={amount} />,
                },
                {
                  head: say('Importe', 'Amount'),
                  figure: ({ kind, from, amount }) => (
                    <Two
                      under={
                        kind !== 'offset' &&
                        (from === party ? say('pagado', 'paid') : say('recibido', 'received'))
                      }
                    >
                      <strong>{pesos(amount)}</strong>
                    </Two>
                  ),
                },
                payments.some(({ unapplied }) => !isZero(unapplied)) && {
                  head: say('Saldo a favor', 'Credit balance'),
                  figure: ({ unapplied }) => amountOrNone(unapplied),
                },
                scope.me.may.includes('settle') && {
                  head: say('Acciones', 'Actions'),
                  figure: (each) => <PaymentActions {...{ scope, open }} of={each} />,
                },
              ]}
            />
          )
        }
      </Await>
      {list.pager}
    </Card>
  );
}
