import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post } from '../api/client';
import type { Adjustment, Invoice, Issued } from '../api/types';
import { write } from '../api/write';
import { counted, say } from '../language/say';
import { monthText } from '../language/times';
import { Confirm } from '../parts/confirm';
import type { Scope } from '../shell/scope';
import { Documents } from './documents';
import { Warnings } from './warnings';

/** The buttons that issue documents, for a key that may. `month` is the one to offer for closing. */
export function SettleButtons({ scope, month }: { scope: Scope; month: string | undefined }): VNode | null {
  // The dialog keeps its own month: the page's moves on as soon as that one is closed.
  const [asked, setAsked] = useState<{ month?: string }>();
  if (!scope.me.may.includes('settle')) return null;
  return (
    <>
      {scope.contract.changedMonths.length > 0 && (
        <button class={month ? undefined : 'primary'} onClick={() => setAsked({})}>
          {say('Reliquidar…', 'Resettle…')}
        </button>
      )}
      {month && (
        <button class="primary" onClick={() => setAsked({ month })}>
          {say('Cerrar', 'Close')} {monthText(month)}…
        </button>
      )}
      {asked && <Settle scope={scope} month={asked.month} onClose={() => setAsked(undefined)} />}
    </>
  );
}

function documentsOf({ invoices = [], adjustments = [] }: Partial<Issued>): (Invoice | Adjustment)[] {
  return [...invoices, ...adjustments];
}

/** Closes `month`, or resettles where there is none. */
function Settle({ scope, month, onClose }: { scope: Scope; month?: string; onClose: () => void }): VNode {
  const address = month ? `${scope.path}/months/${month}/close` : `${scope.path}/resettle`;
  const verb = (issued: Partial<Issued>): string => {
    const { length } = documentsOf(issued);
    if (length === 0) return say('Confirmar', 'Confirm');
    return say(`Emitir ${counted(length, 'documento')}`, `Issue ${counted(length, 'document')}`);
  };
  return (
    <Confirm<Partial<Issued>>
      title={
        month
          ? `${say('Cerrar', 'Close')} ${monthText(month)}`
          : say('Reliquidar los meses que cambiaron', 'Resettle the months that changed')
      }
      preview={() => post(`${address}?dryRun=true`)}
      commit={({ approval }) => write('POST', `${address}?approve=${approval}`)}
      isApproved
      caution={say(
        'Aún no se ha emitido nada. Un documento emitido no se borra: se corrige con un ajuste, o se anula.',
        'Nothing is issued yet. An issued document is never deleted: it is corrected by an adjustment, or voided.',
      )}
      verb={verb}
      doneText={
        month
          ? say('El mes quedó cerrado.', 'The month is closed.')
          : say('Los meses quedaron reliquidados.', 'The months are resettled.')
      }
      onClose={onClose}
    >
      {(issued, isDone) => {
        const documents = documentsOf(issued);
        const warnings = !isDone && <Warnings warnings={issued.warnings} />;
        if (documents.length === 0)
          return (
            <>
              {warnings}
              <p>
                {say(
                  'No hay importes que facturar ni ajustar, así que no se emite ningún documento.',
                  'There is no amount to invoice or adjust, so no document is issued.',
                )}
              </p>
            </>
          );
        return (
          <>
            {warnings}
            <Documents scope={scope} documents={documents} areIssued={isDone} />
          </>
        );
      }}
    </Confirm>
  );
}
