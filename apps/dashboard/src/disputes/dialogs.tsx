import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { EntryDate, record, recordedText, WithdrawEntry } from '../accounts/entries';
import { get, withQuery } from '../api/client';
import type { Dispute, DisputesAnswer, DocumentHistory, EntriesAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { write } from '../api/write';
import { say } from '../language/say';
import { Confirm, FormDialog } from '../parts/confirm';
import { ChoiceField, TextField } from '../parts/fields';
import { Await } from '../parts/states';
import type { OpenDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { disputeName, nextDisputeId } from './dispute-name';
import { type DisputableLine, keyOf, LineAmounts, type Typed } from './line-amounts';

/** A dispute of an invoice is about the month's lines with their adjustments; one of an adjustment, about its own. */
function linesOf({ document, monthLines }: DocumentHistory, scope: Dispute['scope']): DisputableLine[] {
  return scope === 'document' ? document.lines : monthLines;
}

export function RaiseDispute({
  scope,
  history,
  onClose,
}: {
  scope: Scope;
  history: DocumentHistory;
  onClose: () => void;
}): VNode {
  const { number, cause } = history.balance;
  const { today } = scope.contract;
  const earlier = useQuery<DisputesAnswer>(`${scope.path}/disputes`, { live: false });
  const [ownId, setId] = useState<string>();
  const [date, setDate] = useState(today);
  const [reason, setReason] = useState('');
  const [typed, setTyped] = useState<Typed>({});
  const id = ownId ?? (earlier.data ? nextDisputeId(today.slice(0, 4), earlier.data.disputes) : '');
  const all = linesOf(history, cause ? 'document' : 'month');
  const lines = all
    .filter((line) => typed[keyOf(line)] !== undefined)
    .map((line) => ({ code: line.code, point: line.point, claimed: typed[keyOf(line)] || undefined }));
  return (
    <FormDialog
      title={say(`Inconformidad con ${number}`, `A dispute of ${number}`)}
      verb={say('Registrar la inconformidad', 'Record the dispute')}
      submit={() => record(scope.path, { kind: 'dispute', id, date, invoice: number, reason, lines })}
      done={(answer) =>
        recordedText(
          answer,
          say(
            `La inconformidad ${id} quedó registrada. El plazo de pago sigue corriendo.`,
            `Dispute ${id} is recorded. The term of payment still runs.`,
          ),
        )
      }
      onClose={onClose}
    >
      <div class="fields">
        <TextField
          isRequired
          name="id"
          label={say('Folio', 'Reference')}
          hint={say('O el número de su oficio.', "Or your letter's number.")}
          value={id}
          onChange={setId}
        />
        <EntryDate
          scope={scope}
          label={say('Fecha en que se presentó', 'Day raised')}
          value={date}
          onChange={setDate}
        />
        <TextField
          isLong
          isRequired
          name="reason"
          label={say('Motivo', 'Reason')}
          value={reason}
          onChange={setReason}
        />
      </div>
      <p class="muted">
        {lines.length === 0
          ? say(
              'Es sobre todo el documento, a menos que marque conceptos. Importes antes de IVA.',
              'It is about the whole document, unless you tick lines. Amounts before IVA.',
            )
          : say(
              `Conceptos marcados: ${lines.length}. Importes antes de IVA.`,
              `Lines ticked: ${lines.length}. Amounts before IVA.`,
            )}
      </p>
      <LineAmounts
        hasTicks
        lines={all}
        head={say('Debería ser', 'Should be')}
        typed={typed}
        onChange={setTyped}
      />
    </FormDialog>
  );
}

interface DisputeProps {
  scope: Scope;
  dispute: Dispute;
}

export function DisputeActions({ open, ...props }: DisputeProps & { open: OpenDialog }): VNode {
  const { scope, dispute } = props;
  const what = `${say('la inconformidad', 'dispute')} ${disputeName(dispute)}`;
  return (
    <span class="row-actions">
      {dispute.status === 'open' ? (
        <>
          <button onClick={() => open((close) => <Resolve {...props} onClose={close} />)}>
            {say('Resolver…', 'Resolve…')}
          </button>
          <button
            class="quiet"
            onClick={() =>
              open((close) => <WithdrawEntry path={scope.path} id={dispute.id} what={what} onClose={close} />)
            }
          >
            {say('Retirar…', 'Withdraw…')}
          </button>
        </>
      ) : (
        <button class="quiet" onClick={() => open((close) => <Reopen {...props} onClose={close} />)}>
          {say('Reabrir…', 'Reopen…')}
        </button>
      )}
    </span>
  );
}

function Resolve({ scope, dispute, onClose }: DisputeProps & { onClose: () => void }): VNode {
  const history = useQuery<DocumentHistory>(`${scope.path}/documents/${encodeURIComponent(dispute.number)}`, {
    live: false,
  });
  const [outcome, setOutcome] = useState('');
  const [date, setDate] = useState(scope.contract.today);
  const [note, setNote] = useState('');
  const [typed, setTyped] = useState<Typed>({});
  const named = dispute.lines.map(({ billed, ...line }) => ({ ...line, amount: billed }));
  const lines = named.length > 0 || !history.data ? named : linesOf(history.data, dispute.scope);
  const agreed = lines
    .filter((line) => typed[keyOf(line)])
    .map((line) => ({ code: line.code, point: line.point, amount: typed[keyOf(line)] }));
  const doneTexts: Record<string, string> = {
    agreed: say(
      'La inconformidad procedió. Reliquide para emitir el ajuste.',
      'The dispute is upheld. Resettle to issue the adjustment.',
    ),
    corrected: say(
      'La inconformidad procedió. Corrija el dato, si aún no lo hace, y reliquide.',
      'The dispute is upheld. Correct the input, if you have not yet, and resettle.',
    ),
    rejected: say('La inconformidad quedó como improcedente.', 'The dispute is rejected.'),
  };
  const kind = outcome === 'rejected' ? 'dispute-rejected' : 'dispute-upheld';
  return (
    <FormDialog
      title={`${say('Resolver la inconformidad', 'Resolve dispute')} ${disputeName(dispute)}`}
      verb={say('Registrar la resolución', 'Record the outcome')}
      isIncomplete={outcome === 'agreed' && agreed.length === 0}
      submit={() =>
        record(scope.path, { kind, dispute: dispute.id, date, note, ...(outcome === 'agreed' && { agreed }) })
      }
      done={(answer) => recordedText(answer, doneTexts[outcome]!)}
      onClose={onClose}
    >
      <p>{dispute.reason}</p>
      <div class="fields">
        <ChoiceField
          isRequired
          isWide
          label={say('Resolución', 'Outcome')}
          choices={[
            ['agreed', say('Procede, con importes acordados', 'Upheld, at agreed amounts')],
            [
              'corrected',
              say(
                'Procede, y se corrige la lectura, el precio o el término',
                'Upheld, and the reading, price or term is corrected',
              ),
            ],
            ['rejected', say('No procede', 'Rejected')],
          ]}
          value={outcome}
          onChange={setOutcome}
        />
        <EntryDate scope={scope} value={date} onChange={setDate} />
        <TextField name="note" label={say('Nota', 'Note')} value={note} onChange={setNote} />
      </div>
      {outcome === 'agreed' && (
        <>
          <p class="muted">
            {say(
              'Escriba en cuánto queda cada concepto acordado, antes de IVA, y no la diferencia. Ese importe se mantiene aunque cambien las lecturas.',
              'Type what each agreed line comes to, before IVA, and not the difference. It holds even if the readings change.',
            )}
          </p>
          <Await query={history}>
            {() => (
              <LineAmounts lines={lines} head={say('Acordado', 'Agreed')} typed={typed} onChange={setTyped} />
            )}
          </Await>
        </>
      )}
    </FormDialog>
  );
}

function Reopen({ scope: { path }, dispute, onClose }: DisputeProps & { onClose: () => void }): VNode {
  const resolution = async (): Promise<{ id?: string }> => {
    const { entries } = await get<EntriesAnswer>(withQuery(`${path}/entries`, { search: dispute.id }));
    return { id: entries.find(({ entry }) => entry.dispute === dispute.id)?.id };
  };
  return (
    <Confirm
      title={`${say('Reabrir la inconformidad', 'Reopen dispute')} ${disputeName(dispute)}`}
      preview={resolution}
      commit={({ id }) => write<{ id?: string }>('DELETE', `${path}/entries/${encodeURIComponent(id!)}`)}
      verb={({ id }) => id && say('Retirar la resolución', 'Withdraw the outcome')}
      doneText={say('La inconformidad vuelve a estar abierta.', 'The dispute is open again.')}
      onClose={onClose}
    >
      {({ id }, isDone) => (
        <p>
          {!id && say('Ya está abierta.', 'It is open already.')}
          {id && !isDone && say('Se retira su resolución. ', 'Its outcome is withdrawn. ')}
          {id &&
            dispute.agreed.length > 0 &&
            say(
              'Los importes acordados dejan de regir desde la próxima reliquidación.',
              'The agreed amounts hold no more from the next resettlement.',
            )}
        </p>
      )}
    </Confirm>
  );
}
