import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RecordedAnswer } from '../api/types';
import { write } from '../api/write';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { FormDialog } from '../parts/confirm';
import { type Choice, ChoiceField, DateField, type FieldProps } from '../parts/fields';
import type { Scope } from '../shell/scope';

export type Entry = { kind: string } & Record<string, unknown>;

/** A field that was left empty is not sent. */
export function given(entry: Entry): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== '')) as Entry;
}

export function record(path: string, entry: Entry): Promise<RecordedAnswer> {
  return write('POST', `${path}/entries`, given(entry));
}

/** The service knows a repeat, as by the bank's reference, and stores it once. */
export function recordedText({ stored }: Pick<RecordedAnswer, 'stored'>, text: string): string {
  return stored
    ? text
    : say(
        'Ya estaba registrado, así que no se registró de nuevo.',
        'It was on file already, so it was not recorded again.',
      );
}

export function EntryDate({
  scope,
  label = say('Fecha', 'Date'),
  ...field
}: { scope: Scope; label?: string } & Pick<FieldProps, 'value' | 'onChange'>): VNode {
  return <DateField isRequired name="date" label={label} max={scope.contract.today} {...field} />;
}

/** SAT's key, for the payment's complement. Without one it is a transfer. */
export function PaymentForm(field: Pick<FieldProps, 'value' | 'onChange'>): VNode {
  const choices: Choice[] = [
    ['', say('Transferencia', 'Transfer')],
    ['02', say('Cheque', 'Cheque')],
    ['01', say('Efectivo', 'Cash')],
    ['04', say('Tarjeta de crédito', 'Credit card')],
    ['28', say('Tarjeta de débito', 'Debit card')],
  ];
  return (
    <ChoiceField name="paymentForm" label={say('Forma de pago', 'Paid by')} choices={choices} {...field} />
  );
}

interface ReceiptProps {
  scope: Scope;
  of: { kind: 'statement-received'; month: string } | { kind: 'invoice-received'; invoice: string };
  onClose: () => void;
}

export function RecordReceipt({ scope, of, onClose }: ReceiptProps): VNode {
  const [date, setDate] = useState(scope.contract.today);
  return (
    <FormDialog
      title={
        'month' in of
          ? say(
              `Recepción del estado de cuenta de ${monthText(of.month)}`,
              `Receipt of the statement of ${monthText(of.month)}`,
            )
          : say(`Recepción de ${of.invoice}`, `Receipt of ${of.invoice}`)
      }
      verb={say('Registrar la recepción', 'Record the receipt')}
      submit={() => record(scope.path, { ...of, date })}
      done={(answer) =>
        recordedText(answer, say('La recepción quedó registrada.', 'The receipt is recorded.'))
      }
      onClose={onClose}
    >
      <p>
        {'month' in of
          ? say(
              'Desde ese día corren los plazos para entregar la factura y para inconformarse.',
              'The terms for delivering the invoice and for disputing run from that day.',
            )
          : say(
              'El plazo de pago se cuenta desde el día en que quien paga recibió el documento.',
              'The term of payment counts from the day on which the payer received it.',
            )}
      </p>
      <div class="fields">
        <EntryDate
          scope={scope}
          label={say('Fecha de recepción', 'Day of receipt')}
          value={date}
          onChange={setDate}
        />
      </div>
    </FormDialog>
  );
}

interface WithdrawProps {
  path: string;
  id: string;
  /** `el pago de $100.00` */
  what: string;
  consequence?: string;
  onClose: () => void;
}

export function WithdrawEntry({ path, id, what, consequence, onClose }: WithdrawProps): VNode {
  return (
    <FormDialog
      title={say('Retirar un registro', 'Withdraw an entry')}
      verb={say('Retirar el registro', 'Withdraw the entry')}
      submit={() => write('DELETE', `${path}/entries/${encodeURIComponent(id)}`)}
      done={() => say('El registro quedó retirado.', 'The entry is withdrawn.')}
      onClose={onClose}
    >
      <p>
        {say(`Dejará de contar ${what}.`, `This takes back ${what}.`)} {consequence}{' '}
        {say(
          'El registro y su retiro quedan en la auditoría.',
          'The entry and its withdrawal stay in the audit trail.',
        )}
      </p>
    </FormDialog>
  );
}
