import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ListedDocument, Payment } from '../api/types';
import { documentName } from '../billing/documents';
import { pesos } from '../language/figures';
import { say } from '../language/say';
import { FormDialog } from '../parts/confirm';
import { AmountField, ChoiceField, TextField } from '../parts/fields';
import { usePartyName } from '../parts/party-name';
import type { Scope } from '../shell/scope';
import { type Entry, EntryDate, PaymentForm, record, recordedText } from './entries';

const unsigned = (amount: string): string => amount.replace('-', '');

/** Who must pay what is left of a document, and whom. */
export function sidesOf({ payer, payee, outstanding }: ListedDocument): [debtor: string, creditor: string] {
  return outstanding.startsWith('-') ? [payee, payer] : [payer, payee];
}

interface TransferProps {
  scope: Scope;
  /** Its kind, and what it pays. */
  about: Entry;
  from: string;
  to: string;
  left: string;
  onClose: () => void;
}

function Transfer({ scope, about, from, to, left, onClose }: TransferProps): VNode {
  const partyName = usePartyName();
  const [date, setDate] = useState(scope.contract.today);
  const [amount, setAmount] = useState(left);
  const [reference, setReference] = useState('');
  const [note, setNote] = useState('');
  const [paymentForm, setPaymentForm] = useState('');
  const isRefund = about.kind === 'refund';
  return (
    <FormDialog
      title={
        isRefund
          ? say('Registrar un reembolso', 'Record a refund')
          : say('Registrar un pago', 'Record a payment')
      }
      verb={
        isRefund
          ? say('Registrar el reembolso', 'Record the refund')
          : say('Registrar el pago', 'Record the payment')
      }
      submit={() => record(scope.path, { ...about, date, amount, reference, paymentForm, note })}
      done={(answer) =>
        recordedText(
          answer,
          isRefund
            ? say(
                `El reembolso de ${pesos(amount)} quedó registrado.`,
                `The refund of ${pesos(amount)} is recorded.`,
              )
            : say(
                `El pago de ${pesos(amount)} quedó registrado.`,
                `The payment of ${pesos(amount)} is recorded.`,
              ),
        )
      }
      onClose={onClose}
    >
      <p>
        {say('De', 'From')} <strong>{partyName(from)}</strong> {say('a', 'to')}{' '}
        <strong>{partyName(to)}</strong>. {say(`Quedan ${pesos(left)}.`, `${pesos(left)} is left.`)}{' '}
        {!isRefund &&
          say(
            'Si pagó de más, o varios documentos a la vez, regístrelo como depósito.',
            'If it paid more, or several documents at once, record a deposit.',
          )}
      </p>
      <div class="fields">
        <EntryDate scope={scope} value={date} onChange={setDate} />
        <AmountField
          isRequired
          name="amount"
          label={say('Importe con IVA', 'Amount with IVA')}
          unit="MXN"
          value={amount}
          onChange={setAmount}
        />
        <TextField
          name="reference"
          label={say('Referencia del banco', "The bank's reference")}
          value={reference}
          onChange={setReference}
        />
        {!isRefund && <PaymentForm value={paymentForm} onChange={setPaymentForm} />}
        <TextField name="note" label={say('Nota', 'Note')} value={note} onChange={setNote} />
      </div>
    </FormDialog>
  );
}

/** Pays a charge, or pays a credit back. */
export function SettleDocument({
  of,
  ...props
}: {
  scope: Scope;
  of: ListedDocument;
  onClose: () => void;
}): VNode {
  const [from, to] = sidesOf(of);
  const kind = of.outstanding.startsWith('-') ? 'refund' : 'payment';
  return (
    <Transfer
      {...props}
      about={{ kind, invoice: of.number }}
      from={from}
      to={to}
      left={unsigned(of.outstanding)}
    />
  );
}

export function RefundDeposit({ of, ...props }: { scope: Scope; of: Payment; onClose: () => void }): VNode {
  return (
    <Transfer
      {...props}
      about={{ kind: 'refund', deposit: of.id }}
      from={of.to}
      to={of.from}
      left={of.unapplied}
    />
  );
}

interface OffsetProps {
  scope: Scope;
  of: ListedDocument;
  /** The debts that run the other way. */
  against: ListedDocument[];
  onClose: () => void;
}

export function Offset({ scope, of, against, onClose }: OffsetProps): VNode {
  const [date, setDate] = useState(scope.contract.today);
  const [other, setOther] = useState(against.length === 1 ? against[0]!.number : '');
  const [amount, setAmount] = useState('');
  return (
    <FormDialog
      title={say(`Compensar ${of.number}`, `Offset ${of.number}`)}
      verb={say('Registrar la compensación', 'Record the offset')}
      submit={() =>
        record(scope.path, { kind: 'offset', date, invoice: of.number, against: { invoice: other }, amount })
      }
      done={(answer) =>
        recordedText(answer, say('La compensación quedó registrada.', 'The offset is recorded.'))
      }
      onClose={onClose}
    >
      <p>
        {say(
          `Las partes cancelan deudas opuestas, sin mover dinero. De este documento quedan ${pesos(unsigned(of.outstanding))}.`,
          `The parties cancel opposite debts, and no money moves. ${pesos(unsigned(of.outstanding))} is left of this one.`,
        )}
      </p>
      <div class="fields">
        <ChoiceField
          isRequired
          isWide
          name="against"
          label={say('Contra', 'Against')}
          choices={against.map((each) => [
            each.number,
            `${documentName(each)} · ${pesos(unsigned(each.outstanding))} · ${each.number}`,
          ])}
          value={other}
          onChange={setOther}
        />
        <EntryDate scope={scope} value={date} onChange={setDate} />
        <AmountField
          name="amount"
          label={say('Importe con IVA', 'Amount with IVA')}
          hint={say('En blanco, toda la deuda menor.', 'If empty, all of the smaller debt.')}
          unit="MXN"
          value={amount}
          onChange={setAmount}
        />
      </div>
    </FormDialog>
  );
}
