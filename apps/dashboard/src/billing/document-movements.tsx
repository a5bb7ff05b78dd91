import type { VNode } from 'preact';
import type { ComponentChildren } from 'preact';
import { paymentName } from '../accounts/payment-name';
import { PaymentActions } from '../accounts/payments';
import type { DocumentHistory, Payment } from '../api/types';
import { isZero, less, pesos } from '../language/figures';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Card } from '../parts/sections';
import { Table, Two } from '../parts/table';
import type { OpenDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { DocumentLink } from './links';

interface Movement {
  name: string;
  detail?: ComponentChildren;
  date?: string;
  /** What it does to the balance. */
  amount: string;
  payment?: Payment;
}

/** From a document's total to what is left of it. */
export function DocumentMovements({
  scope,
  history,
  open,
}: {
  scope: Scope;
  history: DocumentHistory;
  open: OpenDialog;
}): VNode {
  const title = say('Pagos y créditos', 'Payments and credits');
  const rows = movementsOf(history);
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={rows}
        columns={[
          {
            head: say('Movimiento', 'Entry'),
            text: ({ name, detail }) => <Two under={detail}>{name}</Two>,
            foot: say('Saldo', 'Balance'),
          },
          { head: say('Fecha', 'Date'), text: ({ date }) => date && dateText(date) },
          {
            head: say('Importe', 'Amount'),
            figure: ({ amount }) => pesos(amount),
            foot: pesos(history.balance.outstanding),
          },
          scope.me.may.includes('settle') &&
            rows.some(({ payment }) => payment) && {
              head: say('Acciones', 'Actions'),
              figure: ({ payment }) => payment && <PaymentActions {...{ scope, open }} of={payment} />,
            },
        ]}
      />
    </Card>
  );
}

function movementsOf({ balance, payments, related }: DocumentHistory): Movement[] {
  const { number, issueDate, total, credited } = balance;
  const paid = payments.flatMap((payment) =>
    payment.applied
      .filter((part) => part.number === number)
      .map(({ amount, date, fromCredit }) => ({
        name: fromCredit ? say('Saldo a favor aplicado', 'Credit balance used') : paymentName(payment.kind),
        detail: [
          payment.kind === 'deposit' &&
            say(
              `De un depósito de ${pesos(payment.amount)} del ${dateText(payment.date)}`,
              `From a deposit of ${pesos(payment.amount)} on ${dateText(payment.date)}`,
            ),
          payment.reference,
        ]
          .filter(Boolean)
          .join(' · '),
        date,
        amount: less('0', amount),
        payment,
      })),
  );
  const isCredit = credited.startsWith('-');
  const counterparts = related.filter(
    (each) => !isZero(each.credited) && each.credited.startsWith('-') !== isCredit,
  );
  const credit = {
    name: isCredit
      ? say('Descontado de su factura', 'Taken off its invoice')
      : say('Nota de crédito', 'Credit note'),
    detail: counterparts.map((each) => (
      <span key={each.number}>
        <DocumentLink number={each.number} />{' '}
      </span>
    )),
    date: isCredit ? issueDate : counterparts.at(-1)?.issueDate,
    amount: less('0', credited),
  };
  return [
    { name: say('Total del documento', "The document's total"), date: issueDate, amount: total },
    ...paid.toSorted((a, b) => a.date.localeCompare(b.date)),
    ...(isZero(credited) ? [] : [credit]),
  ];
}
