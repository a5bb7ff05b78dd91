import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { record, recordedText, WithdrawEntry } from '../accounts/entries';
import { withQuery } from '../api/client';
import type { Cfdi, CfdisAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { pesos } from '../language/figures';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { FormDialog } from '../parts/confirm';
import { ChoiceField, TextField } from '../parts/fields';
import type { OpenDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { kindName, motiveName, MOTIVES } from './names';
import { CancellationRequest, Seal } from './sealing';
import { TakeStamped } from './take-stamped';

interface CfdiProps {
  path: string;
  cfdi: Cfdi;
  onClose: () => void;
}

type Action = [text: string, dialog: (onClose: () => void) => VNode];

/** Its next step as a button, and the rest in a list. */
export function CfdiActions({
  scope: { path },
  open,
  cfdi,
}: {
  scope: Scope;
  open: OpenDialog;
  cfdi: Cfdi;
}): VNode {
  const [next, ...others] = actionsOf(path, cfdi);
  return (
    <>
      {next && (
        <button class="quiet" onClick={() => open(next[1])}>
          {next[0]}
        </button>
      )}
      {others.length > 0 && (
        <select
          class="more-actions"
          aria-label={`${say('Más acciones', 'More actions')}: ${cfdi.number}`}
          onChange={({ currentTarget }) => {
            open(others[Number(currentTarget.value)]![1]);
            currentTarget.value = '';
          }}
        >
          <option value="" hidden>
            {say('Más', 'More')}
          </option>
          {others.map(([text], place) => (
            <option key={text} value={place}>
              {text}
            </option>
          ))}
        </select>
      )}
    </>
  );
}

function actionsOf(path: string, cfdi: Cfdi): Action[] {
  const { status, payee, number, uuid, entry, cancellation } = cfdi;
  const of = { path, cfdi };
  const withdrawal = (text: string, id: string | null | undefined, what: string): Action[] =>
    id ? [[text, (onClose) => <WithdrawEntry {...{ path, id, what, onClose }} />]] : [];
  if (status === 'to-stamp') {
    const seal: Action = [
      say('Sellar…', 'Seal…'),
      (onClose) => <Seal path={path} cfdis={[cfdi]} onClose={onClose} />,
    ];
    return [
      ...(payee === 'permisionario' ? [seal] : []),
      [
        say('Subir su XML timbrado…', 'Upload its stamped XML…'),
        (onClose) => <TakeStamped {...{ path, number, onClose }} />,
      ],
      [
        say('Escribir su folio fiscal…', 'Type its fiscal UUID…'),
        (onClose) => <TypeUuid {...of} onClose={onClose} />,
      ],
    ];
  }
  if (status === 'cancelled')
    return [
      [
        say('Solicitud al SAT…', 'Request to SAT…'),
        (onClose) => <CancellationRequest {...of} onClose={onClose} />,
      ],
      ...withdrawal(
        say('Retirar la cancelación…', 'Withdraw the cancellation…'),
        cancellation?.entry,
        say(`la cancelación de ${uuid}`, `the cancellation of ${uuid}`),
      ),
    ];
  return [
    [say('Cancelar…', 'Cancel…'), (onClose) => <Cancel {...of} onClose={onClose} />],
    ...withdrawal(
      say('Retirar el folio fiscal…', 'Withdraw the fiscal UUID…'),
      entry,
      say(`el folio fiscal ${uuid}`, `the fiscal UUID ${uuid}`),
    ),
  ];
}

function TypeUuid({ path, cfdi: { kind, number }, onClose }: CfdiProps): VNode {
  const [uuid, setUuid] = useState('');
  const about =
    kind === 'complement'
      ? { kind: 'complement-uuid', complement: number }
      : { kind: 'fiscal-uuid', invoice: number };
  return (
    <FormDialog
      title={say(`Folio fiscal de ${number}`, `The fiscal UUID of ${number}`)}
      verb={say('Registrar el folio', 'Record the UUID')}
      submit={() => record(path, { ...about, uuid })}
      done={(answer) =>
        recordedText(answer, say('El folio fiscal quedó registrado.', 'The fiscal UUID is recorded.'))
      }
      onClose={onClose}
    >
      <TextField
        isRequired
        name="uuid"
        label={say('Folio fiscal (UUID)', 'Fiscal UUID')}
        hint={say(
          'Si tiene el XML timbrado, mejor súbalo: así se coteja con el documento.',
          'If you have the stamped XML, upload that instead: it is then checked against the document.',
        )}
        value={uuid}
        onChange={setUuid}
      />
    </FormDialog>
  );
}

function Cancel({ path, cfdi, onClose }: CfdiProps): VNode {
  const { kind, number, uuid, payer, cancellation: advised } = cfdi;
  const [motive, setMotive] = useState<string>(advised?.motive ?? '');
  const [replacement, setReplacement] = useState(advised?.replacement ?? '');
  // A corrected payment has a complement of another number.
  const asksWhich = kind === 'complement' && motive === '01';
  const others =
    useQuery<CfdisAnswer>(asksWhich ? withQuery(`${path}/cfdis`, { kind, payer }) : null, { live: false })
      .data?.cfdis ?? [];
  return (
    <FormDialog
      title={say(`Cancelar el CFDI de ${number}`, `Cancel the CFDI of ${number}`)}
      verb={say('Registrar la cancelación', 'Record the cancellation')}
      submit={() =>
        record(path, { kind: 'cfdi-cancellation', uuid, motive, replacement: asksWhich ? replacement : '' })
      }
      done={(answer) =>
        recordedText(
          answer,
          say(
            'La cancelación quedó registrada aquí. Falta descargar la solicitud, y que su proveedor la envíe al SAT.',
            'The cancellation is recorded here. You must still download the request, and have your provider send it to SAT.',
          ),
        )
      }
      onClose={onClose}
    >
      <p>
        {say(
          'Cancelar un CFDI no cambia ningún saldo. Si los importes están mal, anule antes el documento.',
          'Cancelling a CFDI changes no balance. If its amounts are wrong, void the document first.',
        )}
      </p>
      <ChoiceField
        isRequired
        name="motive"
        label={say('Motivo', 'Motive')}
        choices={MOTIVES.map((each) => [each, motiveName(each)])}
        value={motive}
        onChange={setMotive}
      />
      {asksWhich && (
        <ChoiceField
          name="replacement"
          label={say('Lo sustituye', 'Replaced by')}
          blank={say('El del mismo pago, timbrado de nuevo', "The same payment's, stamped anew")}
          choices={others
            .filter((each) => each.number !== number && !each.cancellation)
            .map((each) => [
              each.number,
              `${kindName(kind)} · ${dateText(each.date)} · ${pesos(each.amount)}`,
            ])}
          value={replacement}
          onChange={setReplacement}
        />
      )}
    </FormDialog>
  );
}
