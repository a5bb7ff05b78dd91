import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Hold } from '../api/types';
import { useQuery } from '../api/use-query';
import { write } from '../api/write';
import { holdName } from '../contracts/attention';
import { say } from '../language/say';
import { timeText } from '../language/times';
import { FormDialog } from '../parts/confirm';
import { TextField } from '../parts/fields';
import { Card } from '../parts/sections';
import { Badge, Failure } from '../parts/states';
import type { OpenDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { Warnings } from './warnings';

/** What unattended closing would not issue without a look. Nothing, where there is none. */
export function Holds({ scope, open }: { scope: Scope; open: OpenDialog }): VNode {
  const { data, error, retry } = useQuery<{ holds: Hold[] }>(`${scope.path}/holds`);
  const zone = scope.contract.timeZone;
  const acknowledge = (hold: Hold): VNode | false =>
    scope.me.may.includes('settle') && (
      <button onClick={() => open((close) => <Acknowledge path={scope.path} hold={hold} onClose={close} />)}>
        {say('Dar por revisado…', 'Acknowledge…')}
      </button>
    );
  return (
    <>
      {!!error && !data && <Failure error={error} retry={retry} />}
      {data?.holds.map((hold) => (
        <Card
          key={hold.id}
          title={holdName(hold)}
          note={`${say('Desde el', 'Since')} ${timeText(hold.at, zone)}. ${say('Si es un error, corrija el dato; si es correcto, dé las advertencias por revisadas.', 'If it is a mistake, correct the input; if it is right, acknowledge the warnings.')}`}
          controls={
            hold.acknowledged ? (
              <Badge tone="good">
                {say('Revisado el', 'Acknowledged on')} {timeText(hold.acknowledged.at, zone)}
              </Badge>
            ) : (
              acknowledge(hold)
            )
          }
        >
          <div class="stack padded">
            <Warnings warnings={hold.warnings} />
            {hold.acknowledged?.note && (
              <p>
                {say('Nota', 'Note')}: {hold.acknowledged.note}
              </p>
            )}
          </div>
        </Card>
      ))}
    </>
  );
}

function Acknowledge({ path, hold, onClose }: { path: string; hold: Hold; onClose: () => void }): VNode {
  const [note, setNote] = useState('');
  return (
    <FormDialog
      title={holdName(hold)}
      verb={say('Dar por revisado', 'Acknowledge')}
      submit={() =>
        write('POST', `${path}/holds/${encodeURIComponent(hold.id)}/acknowledge`, { note: note || undefined })
      }
      done={() =>
        say(
          'Quedó revisado. Si el cierre automático está activo, emitirá los documentos; si no, emítalos usted.',
          'It is acknowledged. If unattended closing is on, it will issue the documents; if not, issue them yourself.',
        )
      }
      onClose={onClose}
    >
      <Warnings warnings={hold.warnings} />
      <TextField
        isLong
        name="note"
        label={say('Qué revisó', 'What you checked')}
        value={note}
        onChange={setNote}
      />
    </FormDialog>
  );
}
