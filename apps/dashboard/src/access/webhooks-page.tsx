import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { NewWebhook, Webhook } from '../api/types';
import { useQuery } from '../api/use-query';
import { write } from '../api/write';
import { say } from '../language/say';
import { ChoicesField } from '../parts/choices-field';
import { FormDialog } from '../parts/confirm';
import { TextField } from '../parts/fields';
import { Icon } from '../parts/icon';
import { Title } from '../parts/sections';
import { Await, Badge, Empty, ServiceWords } from '../parts/states';
import { Table } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import { hrefOf } from '../shell/route';
import type { ServiceScope } from '../shell/scope';
import { someOf } from '../terms/part';
import { ContractsField, contractsText } from './contracts-field';
import { EVENT_TYPES, eventTypeName } from './event-types';
import { Secret } from './secret';
import { WebhookLog } from './webhook-log';

/** With `id=…`, that webhook's log. */
export function WebhooksPage(scope: ServiceScope): VNode {
  const query = useQuery<{ webhooks: Webhook[] }>('webhooks');
  const [dialog, open] = useDialog();
  const chosen = query.data?.webhooks.find(({ id }) => id === scope.route.params?.id);
  return (
    <>
      {chosen ? (
        <WebhookLog key={chosen.id} {...{ scope, open }} webhook={chosen} />
      ) : (
        <>
          <Title
            text="Webhooks"
            note={say(
              'Avisan a otro sistema, como su ERP, de cada factura, pago o alerta.',
              'They tell another system, such as your ERP, of each invoice, payment or alert.',
            )}
          >
            <button
              class="primary"
              onClick={() => open((close) => <NewWebhookDialog scope={scope} onClose={close} />)}
            >
              <Icon name="plus" /> {say('Nuevo webhook', 'New webhook')}
            </button>
          </Title>
          <Await query={query}>
            {({ webhooks }) =>
              webhooks.length === 0 ? (
                <Empty title={say('No hay webhooks', 'There are no webhooks')} />
              ) : (
                <List {...{ scope, webhooks }} />
              )
            }
          </Await>
        </>
      )}
      {dialog}
    </>
  );
}

function List({ scope, webhooks }: { scope: ServiceScope; webhooks: Webhook[] }): VNode {
  return (
    <div class="card">
      <Table
        label="Webhooks"
        rows={webhooks}
        search={({ url }) => url}
        columns={[
          {
            head: say('Dirección', 'Address'),
            text: ({ id, url }) => (
              <a class="address" href={hrefOf({ page: 'webhooks', params: { id } })}>
                {url}
              </a>
            ),
          },
          {
            head: say('Eventos', 'Events'),
            text: ({ types }) => (types ? someOf(types.map(eventTypeName), 3) : say('Todos', 'All')),
          },
          {
            head: say('Contratos', 'Contracts'),
            text: ({ contracts }) => contractsText(contracts, scope.contracts),
          },
          {
            head: say('Estado', 'Status'),
            text: ({ paused }) => (
              <Badge tone={paused ? 'warn' : 'good'}>
                {paused ? say('En pausa', 'Paused') : say('Activo', 'Active')}
              </Badge>
            ),
          },
        ]}
      />
    </div>
  );
}

function NewWebhookDialog({ scope, onClose }: { scope: ServiceScope; onClose: () => void }): VNode {
  const [url, setUrl] = useState('');
  const [types, setTypes] = useState<string[]>([]);
  const [contracts, setContracts] = useState<string[]>([]);
  const someOrAll = (chosen: string[]): string[] | undefined => (chosen.length > 0 ? chosen : undefined);
  return (
    <FormDialog
      title={say('Nuevo webhook', 'New webhook')}
      verb={say('Crear el webhook', 'Make the webhook')}
      submit={() =>
        write<NewWebhook>('POST', 'webhooks', {
          url,
          types: someOrAll(types),
          contracts: someOrAll(contracts),
        })
      }
      done={({ secret, notes }) => (
        <>
          <strong>
            {say(
              'Copie el secreto ahora: no se vuelve a mostrar.',
              'Copy the secret now: it is not shown again.',
            )}
          </strong>
          <Secret
            label={say('Secreto con que se firma cada envío', 'The secret that signs each delivery')}
            value={secret}
          />
          <ServiceWords lines={notes} />
        </>
      )}
      onClose={onClose}
    >
      <div class="fields">
        <TextField
          isRequired
          isWide
          label={say('Dirección', 'Address')}
          name="url"
          placeholder="https://"
          value={url}
          onChange={setUrl}
        />
        <ChoicesField
          isWide
          label={say('Solo estos eventos', 'Only these events')}
          name="types"
          hint={say('Si no elige ninguno, son todos.', 'If you choose none, it is all of them.')}
          choices={EVENT_TYPES.map((type) => [type, eventTypeName(type)])}
          value={types}
          onChange={setTypes}
        />
        {scope.contracts.length > 0 && (
          <ContractsField scope={scope} value={contracts} onChange={setContracts} />
        )}
      </div>
    </FormDialog>
  );
}
