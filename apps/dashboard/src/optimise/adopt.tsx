import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Proposal } from '../api/types';
import { say } from '../language/say';
import { dateText, monthText } from '../language/times';
import { DateField } from '../parts/fields';
import { Notice } from '../parts/states';
import type { Scope } from '../shell/scope';
import type { Doc } from '../terms/document';
import { RevisionDialog } from '../terms/revision-dialog';

type Paper = Proposal['patch']['amendments' | 'notices'][number];

const NOTE = 'Propuesta del optimizador.';

/** Files a proposal's amendments and sales, all or none. */
export function AdoptDialog({
  scope,
  proposal: { patch, notifyBy },
  onClose,
}: {
  scope: Scope;
  proposal: Proposal;
  onClose: () => void;
}): VNode {
  const [notified, setNotified] = useState(scope.contract.today);
  // An id does not depend on the day, so adopting a proposal again cannot sell twice.
  const filed = (paper: Paper): Doc => ({ id: idOf(paper), ...paper, note: NOTE, notified });
  return (
    <RevisionDialog
      scope={scope}
      title={say('Adoptar la propuesta', 'Adopt the proposal')}
      verb={say('Registrar en el contrato', 'File with the contract')}
      doneText={say(
        'La propuesta quedó registrada. Sus modificaciones y avisos se pueden retirar uno por uno.',
        'The proposal is on file. Its amendments and notices can be withdrawn one by one.',
      )}
      revision={{ amendments: patch.amendments.map(filed), notices: patch.notices.map(filed) }}
      form={
        <div class="fields">
          <DateField
            isRequired
            name="notified"
            label={say('Avisado al suministrador el', 'Notified to the suministrador on')}
            value={notified}
            onChange={setNotified}
          />
        </div>
      }
      onClose={onClose}
    >
      <ul>
        {patch.amendments.map(({ from }) => (
          <li key={from}>
            {say(`Modificación desde ${monthText(from)}`, `Amendment from ${monthText(from)}`)}
          </li>
        ))}
        {patch.notices.map(({ month }, place) => (
          <li key={place}>
            {say(`Aviso de venta en ${monthText(month)}`, `Notice of a sale in ${monthText(month)}`)}
          </li>
        ))}
      </ul>
      {notifyBy && notified > notifyBy && (
        <Notice tone="warn">
          {say(
            `El primer cambio debía avisarse a más tardar el ${dateText(notifyBy)}.`,
            `The first change had to be notified by ${dateText(notifyBy)}.`,
          )}
        </Notice>
      )}
    </RevisionDialog>
  );
}

/** `propuesta-2026-04-1x9k3f`, from its month and its content. */
function idOf(paper: Paper): string {
  const hash = [...JSON.stringify(paper)].reduce(
    (all, each) => (Math.imul(all, 31) + each.charCodeAt(0)) >>> 0,
    0,
  );
  return `propuesta-${'from' in paper ? paper.from : paper.month}-${hash.toString(36)}`;
}
