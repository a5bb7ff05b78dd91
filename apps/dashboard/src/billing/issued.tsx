import type { VNode } from 'preact';
import type { Adjustment, Invoice, Issued } from '../api/types';
import { pesos, sum } from '../language/figures';
import { counted, say } from '../language/say';
import { grouped } from '../parts/grouped';
import { Figures } from '../parts/sections';
import type { Scope } from '../shell/scope';
import { Documents } from './documents';
import { Warnings } from './warnings';

/** Of a close, a resettlement, a void or a reopening. */
export type Outcome = Partial<Issued>;

function documentsOf({ invoices = [], adjustments = [] }: Outcome): (Invoice | Adjustment)[] {
  return [...invoices, ...adjustments];
}

export function issueVerb(outcome: Outcome): string {
  const { length } = documentsOf(outcome);
  if (length === 0) return say('Confirmar', 'Confirm');
  return say(`Emitir ${counted(length, 'documento')}`, `Issue ${counted(length, 'document')}`);
}

export function issueCaution(): string {
  return say(
    'Aún no se ha emitido nada. Un documento emitido no se borra: se corrige con un ajuste, o se anula.',
    'Nothing is issued yet. An issued document is never deleted: it is corrected by an adjustment, or voided.',
  );
}

export function IssuedDocuments({
  scope,
  outcome,
  isDone,
}: {
  scope: Scope;
  outcome: Outcome;
  isDone: boolean;
}): VNode {
  const documents = documentsOf(outcome);
  return (
    <>
      {!isDone && <Warnings warnings={outcome.warnings} />}
      {documents.length > 3 && <Totals documents={documents} />}
      {documents.length > 0 ? (
        <div class="card">
          <Documents scope={scope} documents={documents} areIssued={isDone} />
        </div>
      ) : (
        <p>
          {say(
            'No hay importes que facturar ni ajustar, así que no se emite ningún documento.',
            'There is no amount to invoice or adjust, so no document is issued.',
          )}
        </p>
      )}
    </>
  );
}

/** Hundreds of documents are approved by these few figures. */
function Totals({ documents }: { documents: Invoice[] }): VNode {
  const payerKind = ({ payer, payee }: Invoice): string => {
    if (payer === 'permisionario') return say('Paga el permisionario', 'The permisionario pays');
    if (payer === 'suministrador') return say('Paga el suministrador', 'The suministrador pays');
    return payee === 'permisionario'
      ? say('Pagan los socios', 'Socios pay')
      : say('Pagan las cargas a CFE', 'Loads pay CFE');
  };
  return (
    <Figures
      of={[...grouped(documents, payerKind)].map(([label, own]) => ({
        label,
        value: pesos(sum(own.map(({ total }) => total))),
        note: counted(own.length, say('documento', 'document')),
      }))}
    />
  );
}
