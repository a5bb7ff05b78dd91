import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { get, post, withQuery } from '../api/client';
import type { DocumentsAnswer, AccountPaymentsAnswer, RecordedAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { documentName } from '../billing/documents';
import { Decimal, isZero, pesos } from '../language/figures';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Confirm } from '../parts/confirm';
import { AmountField, CheckField, type Choice, TextField } from '../parts/fields';
import { Picker } from '../parts/load-picker';
import { usePartyName } from '../parts/party-name';
import { Figures } from '../parts/sections';
import { Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { EntryDate, given, PaymentForm, record, recordedText } from './entries';

/** Without an id or a reference, a dry run would take an equal deposit on file for this one. */
const PREVIEW_ID = 'deposit-in-preview';

interface Previewed extends RecordedAnswer {
  /** The payer has another payment of that day and amount. */
  hasLookalike: boolean;
}

/** Who pays the permisionario. */
export function payerChoices({ directory }: Scope): Choice[] {
  return [...directory.socios, ['suministrador', 'Suministrador']];
}

export function RecordDeposit({
  scope,
  payer: fixed,
  onClose,
}: {
  scope: Scope;
  payer?: string;
  onClose: () => void;
}): VNode {
  const { path } = scope;
  const partyName = usePartyName();
  const [payer, setPayer] = useState(fixed ?? '');
  const [date, setDate] = useState(scope.contract.today);
  const [amount, setAmount] = useState('');
  const [reference, setReference] = useState('');
  const [concept, setConcept] = useState('');
  const [paymentForm, setPaymentForm] = useState('');
  const [ticked, setTicked] = useState<string[]>([]);
  const unsettled = useQuery<DocumentsAnswer>(
    payer ? withQuery(`${path}/documents`, { party: payer, status: 'unsettled' }) : null,
    { live: false },
  );
  const charges = (unsettled.data?.documents ?? [])
    .filter((each) => each.payer === payer && !each.outstanding.startsWith('-'))
    .toReversed();
  const entry = {
    kind: 'deposit',
    payer,
    date,
    amount,
    reference,
    concept,
    paymentForm,
    documents: ticked.length > 0 ? ticked : '',
  };

  const preview = async (): Promise<Previewed> => {
    const answer = await post<RecordedAnswer>(
      `${path}/entries?dryRun=true`,
      given({ ...entry, id: reference ? '' : PREVIEW_ID }),
    );
    // A payer that was never billed has no account yet.
    const { payments } = await get<AccountPaymentsAnswer>(
      `${path}/accounts/${encodeURIComponent(payer)}/payments`,
    ).catch(() => ({ payments: [] }));
    const hasLookalike = payments.some(
      (each) => each.from === payer && each.date === date && new Decimal(each.amount).eq(amount),
    );
    return { ...answer, hasLookalike };
  };
  return (
    <Confirm<Previewed>
      title={
        fixed
          ? say(`Depósito de ${partyName(fixed)}`, `A deposit by ${partyName(fixed)}`)
          : say('Registrar un depósito', 'Record a deposit')
      }
      form={
        <>
          <div class="fields">
            {!fixed && (
              <Picker
                label={say('Quién depositó', 'Who paid')}
                value={payer}
                choices={[['', say('Elija…', 'Choose…')], ...payerChoices(scope)]}
                onChange={(chosen) => (setPayer(chosen), setTicked([]))}
              />
            )}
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
              hint={say(
                'Como la clave de rastreo. Evita registrarlo dos veces.',
                'Such as the clave de rastreo. It keeps it from being recorded twice.',
              )}
              value={reference}
              onChange={setReference}
            />
            <TextField
              name="concept"
              label={say('Concepto', 'Concept')}
              hint={say('Lo que escribió quien pagó.', 'What the payer wrote.')}
              value={concept}
              onChange={setConcept}
            />
            <PaymentForm value={paymentForm} onChange={setPaymentForm} />
          </div>
          {charges.length > 0 && (
            <div>
              <h3>{say('Pagar primero', 'Pay first')}</h3>
              <p class="muted small">
                {say(
                  'Si no marca ninguno, se paga el que coincida en importe, o los más antiguos.',
                  'If you tick none, it pays one of the same amount, or else the oldest.',
                )}
              </p>
              {charges.map((each) => (
                <CheckField
                  key={each.number}
                  label={`${documentName(each)} · ${pesos(each.outstanding)}`}
                  value={ticked.includes(each.number)}
                  onChange={(isTicked) =>
                    setTicked(
                      isTicked ? [...ticked, each.number] : ticked.filter((number) => number !== each.number),
                    )
                  }
                />
              ))}
            </div>
          )}
        </>
      }
      isIncomplete={!payer}
      preview={preview}
      commit={async (shown) => ({ ...shown, stored: (await record(path, entry)).stored })}
      verb={({ stored }) => (stored ? say('Registrar el depósito', 'Record the deposit') : undefined)}
      doneText={(answer) =>
        recordedText(answer, say('El depósito quedó registrado.', 'The deposit is recorded.'))
      }
      onClose={onClose}
    >
      {({ stored, payment, hasLookalike }, isDone) => (
        <>
          {!isDone && (!stored || hasLookalike) && (
            <Notice tone="warn">
              {stored
                ? say(
                    'Ya hay un pago suyo del mismo día y por el mismo importe. Regístrelo solo si es otro.',
                    'It already has a payment of that day and amount. Record this one only if it is another.',
                  )
                : say(
                    'Este depósito ya está registrado, con la misma referencia. Así se aplicó:',
                    'This deposit is on file, under the same reference. It was applied thus:',
                  )}
            </Notice>
          )}
          {payment && (
            <>
              <Figures
                of={[
                  {
                    label: `${partyName(payment.from)}, ${dateText(payment.date)}`,
                    value: pesos(payment.amount),
                  },
                  {
                    label: say('Queda como saldo a favor', 'Left as a credit balance'),
                    value: pesos(payment.unapplied),
                    note: isZero(payment.unapplied)
                      ? undefined
                      : say('Lo usarán sus próximas facturas', 'Its next invoices will use it'),
                  },
                ]}
              />
              {payment.applied.length > 0 && (
                <div class="card">
                  <Table
                    label={say('Aplicación', 'Allocation')}
                    rows={payment.applied.map((part) => ({
                      ...part,
                      document: charges.find(({ number }) => number === part.number),
                    }))}
                    columns={[
                      {
                        head: say('Se aplica a', 'It pays'),
                        text: ({ number, document }) => (
                          <Two under={document && number}>{document ? documentName(document) : number}</Two>
                        ),
                      },
                      { head: say('Aplicado', 'Applied'), figure: (part) => pesos(part.amount) },
                    ]}
                  />
                </div>
              )}
            </>
          )}
        </>
      )}
    </Confirm>
  );
}
