import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { CountedWebhook, Deliveries, Webhook } from '../api/types';
import { both, useQuery } from '../api/use-query';
import { write } from '../api/write';
import { figure, NONE } from '../language/figures';
import { naming } from '../language/names';
import { counted, say } from '../language/say';
import { timeText } from '../language/times';
import { FormDialog } from '../parts/confirm';
import { AmountField, ChoiceField, DateField, Select } from '../parts/fields';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Badge, Empty, Notice, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { OpenDialog } from '../parts/use-dialog';
import type { ServiceScope } from '../shell/scope';
import { instantOf, SERVICE_ZONE } from './clock';
import { contractsText } from './contracts-field';
import { eventTypeName } from './event-types';
import { Secret } from './secret';

type Delivery = Deliveries['deliveries'][number];

const PAGE_SIZE = 25;
/** A delivery is no event of a contract, so nothing else tells the page of it. */
const REREAD_MS = 3000;
const TONES: Record<Delivery['status'], Tone> = { pending: 'info', delivered: 'good', failed: 'bad' };

const statusName = naming<Delivery['status']>({
  pending: ['Pendiente', 'Pending'],
  delivered: ['Entregado', 'Delivered'],
  failed: ['Abandonado', 'Given up'],
});

export function WebhookLog({
  scope,
  webhook,
  open,
}: {
  scope: ServiceScope;
  webhook: Webhook;
  open: OpenDialog;
}): VNode {
  const path = `webhooks/${encodeURIComponent(webhook.id)}`;
  const [status, setStatus] = useState('');
  /** The `after` of each page that led here. */
  const [trail, setTrail] = useState<number[]>([]);
  const query = both(
    useQuery<CountedWebhook>(path),
    useQuery<Deliveries>(withQuery(`${path}/deliveries`, { status, after: trail.at(-1), limit: PAGE_SIZE })),
  );
  useEffect(() => {
    const timer = setTimeout(query.retry, REREAD_MS);
    return () => clearTimeout(timer);
  });
  const replay = (event?: string): void => open((close) => <Replay {...{ path, event }} onClose={close} />);
  const remove = (): void =>
    open((close) => (
      <FormDialog
        title={say('Eliminar el webhook', 'Delete the webhook')}
        verb={say('Eliminar', 'Delete')}
        submit={() => write('DELETE', path)}
        done={() => say('El webhook quedó eliminado.', 'The webhook is deleted.')}
        onClose={close}
      >
        <p class="address">
          {say(
            `No se enviará nada más a ${webhook.url}, y se borra su bitácora.`,
            `Nothing more is sent to ${webhook.url}, and its log is removed.`,
          )}
        </p>
      </FormDialog>
    ));
  const title = say('Bitácora', 'Log');
  return (
    <>
      <Title
        text="Webhook"
        note={
          <span class="address">{`${webhook.url} · ${contractsText(webhook.contracts, scope.contracts)}`}</span>
        }
      >
        <button onClick={() => replay()}>{say('Reenviar eventos', 'Send events again')}</button>
        <button onClick={() => open((close) => <Rotation path={path} onClose={close} />)}>
          {say('Cambiar el secreto', 'Change the secret')}
        </button>
        <button onClick={remove}>{say('Eliminar', 'Delete')}</button>
      </Title>
      {webhook.paused && (
        <Notice tone="warn">
          {say(
            'En pausa: la llave que recibió su secreto venció o fue revocada. Los eventos esperan hasta que usted cambie el secreto.',
            'Paused: the key that was given its secret has expired or is revoked. Events wait until you change the secret.',
          )}
        </Notice>
      )}
      <Await query={query}>
        {([{ deliveries: counts }, { deliveries, next }]) => (
          <>
            <Figures
              of={(['delivered', 'pending', 'failed'] as const).map((each) => ({
                label: statusName(each),
                value: figure(counts[each]),
              }))}
            />
            <Card
              title={title}
              note={say(
                'Los últimos 30 días, en horas de la Ciudad de México.',
                "The last 30 days, in Mexico City's time.",
              )}
              controls={
                <>
                  <Select
                    isBare
                    label={say('Estado', 'Status')}
                    value={status}
                    choices={[
                      ['', say('Todos', 'All')],
                      ...(Object.keys(TONES) as Delivery['status'][]).map(
                        (each) => [each, statusName(each)] as const,
                      ),
                    ]}
                    onChange={(chosen) => {
                      setStatus(chosen);
                      setTrail([]);
                    }}
                  />
                  {trail.length > 0 && (
                    <button onClick={() => setTrail(trail.slice(0, -1))}>
                      {say('Más recientes', 'Newer')}
                    </button>
                  )}
                  {next !== null && (
                    <button onClick={() => setTrail([...trail, next])}>{say('Más antiguos', 'Older')}</button>
                  )}
                </>
              }
            >
              {deliveries.length === 0 ? (
                <Empty title={say('No hay envíos', 'There are no deliveries')} />
              ) : (
                <Table
                  label={title}
                  rows={deliveries}
                  columns={[
                    {
                      head: say('Evento', 'Event'),
                      text: ({ type, contract, replay: isAgain }) => (
                        <Two under={isAgain ? `${contract} · ${say('reenvío', 'sent again')}` : contract}>
                          {eventTypeName(type)}
                        </Two>
                      ),
                    },
                    {
                      head: say('En cola desde', 'Queued'),
                      text: ({ queuedAt }) => timeText(queuedAt, SERVICE_ZONE),
                    },
                    {
                      head: say('Estado', 'Status'),
                      text: (each) => (
                        <Two
                          under={
                            each.nextAttemptAt &&
                            `${say('Reintento:', 'Retry:')} ${timeText(each.nextAttemptAt, SERVICE_ZONE)}`
                          }
                        >
                          <Badge tone={TONES[each.status]}>{statusName(each.status)}</Badge>
                        </Two>
                      ),
                    },
                    {
                      head: say('Última respuesta', 'Last answer'),
                      text: ({ attempts, attemptCount }) => (
                        <Two under={attemptCount > 1 && counted(attemptCount, say('intento', 'attempt'))}>
                          {attempts.at(-1)?.message ?? NONE}
                        </Two>
                      ),
                    },
                    {
                      head: '',
                      figure: (each) =>
                        each.status !== 'pending' && (
                          <button class="quiet" onClick={() => replay(each.event)}>
                            {say('Reenviar', 'Send again')}
                          </button>
                        ),
                    },
                  ]}
                />
              )}
            </Card>
          </>
        )}
      </Await>
    </>
  );
}

function Replay({ path, event, onClose }: { path: string; event?: string; onClose: () => void }): VNode {
  const [which, setWhich] = useState('failed');
  const [since, setSince] = useState('');
  const request = (): object =>
    event ? { events: [event] } : which === 'failed' ? { failed: true } : { since: instantOf(since) };
  return (
    <FormDialog
      title={say('Reenviar eventos', 'Send events again')}
      verb={say('Reenviar', 'Send again')}
      submit={() => write<{ events: number }>('POST', `${path}/replay`, request())}
      done={({ events }) =>
        events === 0
          ? say('No había eventos que reenviar.', 'There were no events to send again.')
          : say(
              `En cola para reenviar: ${counted(events, 'evento')}.`,
              `Queued to be sent again: ${counted(events, 'event')}.`,
            )
      }
      onClose={onClose}
    >
      <p>
        {say(
          'Cada evento conserva su identificador, así que el receptor puede reconocer los repetidos.',
          'Each event keeps its id, so the receiver can tell a repeat.',
        )}
      </p>
      {!event && (
        <div class="fields">
          <ChoiceField
            isRequired
            label={say('Cuáles', 'Which')}
            choices={[
              ['failed', say('Los abandonados', 'Those that were given up')],
              ['since', say('Todos desde una fecha', 'All since a time')],
            ]}
            value={which}
            onChange={setWhich}
          />
          {which === 'since' && (
            <DateField
              isRequired
              hasTime
              label={say('Desde', 'Since')}
              name="since"
              hint={say('Hora de la Ciudad de México.', "Mexico City's time.")}
              value={since}
              onChange={setSince}
            />
          )}
        </div>
      )}
    </FormDialog>
  );
}

function Rotation({ path, onClose }: { path: string; onClose: () => void }): VNode {
  const [hours, setHours] = useState('24');
  return (
    <FormDialog
      title={say('Cambiar el secreto', 'Change the secret')}
      verb={say('Cambiar el secreto', 'Change the secret')}
      submit={() =>
        write<{ secret: string; previousUntil: string }>('POST', `${path}/rotate-secret`, {
          keepHours: Number(hours),
        })
      }
      done={({ secret, previousUntil }) => (
        <>
          <strong>
            {say(
              'Copie el secreto ahora: no se vuelve a mostrar.',
              'Copy the secret now: it is not shown again.',
            )}
          </strong>{' '}
          {say('El anterior también firma hasta el', 'The old one signs too until')}{' '}
          {timeText(previousUntil, SERVICE_ZONE)}.
          <Secret label={say('Secreto nuevo', 'New secret')} value={secret} />
        </>
      )}
      onClose={onClose}
    >
      <div class="fields">
        <AmountField
          isRequired
          label={say('El anterior sigue firmando', 'The old one goes on signing for')}
          name="keepHours"
          unit={say('horas', 'hours')}
          hint={say(
            'De 0 a 168, para que el receptor tenga tiempo de cambiarlo.',
            'From 0 to 168, to give the receiver time to change it.',
          )}
          value={hours}
          onChange={setHours}
        />
      </div>
    </FormDialog>
  );
}
