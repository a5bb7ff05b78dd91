import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import { write } from '../api/write';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Confirm } from '../parts/confirm';
import { TextField } from '../parts/fields';
import { Dialog } from '../parts/sections';
import type { Scope } from '../shell/scope';
import { IssuedDocuments, issueCaution, issueVerb, type Outcome } from './issued';

interface UndoProps {
  scope: Scope;
  title: string;
  /** What it does, before any figure is shown. */
  meaning: string;
  address: string;
  isApproved?: boolean;
  doneText: string;
  onClose: () => void;
}

function Undo({ scope, meaning, address, ...dialog }: UndoProps): VNode {
  const [reason, setReason] = useState('');
  return (
    <Confirm<Outcome>
      {...dialog}
      form={
        <>
          <p>{meaning}</p>
          <TextField
            isLong
            isRequired
            name="reason"
            label={say('Motivo', 'Reason')}
            hint={say(
              'Queda en los documentos de anulación y en la auditoría.',
              'It is kept in the reversals and in the audit trail.',
            )}
            value={reason}
            onChange={setReason}
          />
        </>
      }
      preview={() => post(`${address}?dryRun=true`, { reason })}
      commit={({ approval }) => write('POST', withQuery(address, { approve: approval }), { reason })}
      verb={issueVerb}
      caution={issueCaution()}
    >
      {(outcome, isDone) => <IssuedDocuments {...{ scope, outcome, isDone }} />}
    </Confirm>
  );
}

export function VoidDocument({
  scope,
  number,
  onClose,
}: {
  scope: Scope;
  number: string;
  onClose: () => void;
}): VNode {
  return (
    <Undo
      {...{ scope, onClose }}
      title={say(`Anular y reexpedir ${number}`, `Void and reissue ${number}`)}
      meaning={say(
        'Se emite un documento que lo revierte, y otro nuevo con las lecturas, precios y datos fiscales de hoy: corríjalos primero. Una factura se anula junto con sus ajustes.',
        "It is reversed, and issued anew with today's readings, prices and tax data: correct those first. An invoice takes its adjustments with it.",
      )}
      address={`${scope.path}/documents/${encodeURIComponent(number)}/void`}
      isApproved
      doneText={say(
        'El documento quedó anulado. Si estaba timbrado, falta cancelarlo ante el SAT.',
        'The document is voided. If it was stamped, it must still be cancelled with SAT.',
      )}
    />
  );
}

export function CannotVoid({ onClose }: { onClose: () => void }): VNode {
  return (
    <Dialog
      title={say('No se puede anular', 'It cannot be voided')}
      onClose={onClose}
      buttons={<button onClick={onClose}>{say('Volver', 'Back')}</button>}
    >
      <p>
        {say(
          'Tiene pagos o inconformidades registrados. Para corregir su importe, corrija el dato y reliquide: se emite un ajuste. Si esos registros también fueron un error, retírelos primero.',
          'It has payments or disputes on file. To correct its amount, correct the input and resettle, which issues an adjustment. If those entries were mistakes too, withdraw them first.',
        )}
      </p>
    </Dialog>
  );
}

export function ReopenMonth({
  scope,
  month,
  onClose,
}: {
  scope: Scope;
  month: string;
  onClose: () => void;
}): VNode {
  return (
    <Undo
      {...{ scope, onClose }}
      title={`${say('Reabrir', 'Reopen')} ${monthText(month)}`}
      meaning={say(
        'Se anulan todos sus documentos y el mes vuelve a ser preliminar. Para corregir una lectura o un precio basta con reliquidar.',
        'All its documents are voided, and the month is a preview again. To correct a reading or a price, resettling is enough.',
      )}
      address={`${scope.path}/months/${month}/reopen`}
      doneText={say('El mes quedó reabierto.', 'The month is open again.')}
    />
  );
}
