import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { FeedAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { pesos } from '../language/figures';
import { say } from '../language/say';
import { timeText } from '../language/times';
import { Picker } from '../parts/load-picker';
import { Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { ServiceScope } from '../shell/scope';
import { textOf, valueAt } from '../terms/document';
import { SERVICE_ZONE } from './clock';
import { contractsText } from './contracts-field';
import { EVENT_TYPES, eventTypeName } from './event-types';

const PAGE_SIZE = 50;

/** The feed, as other systems are given it. */
/** The id of an entry that was given none. It tells a person nothing. */
const HASH = /^[0-9a-f]{16,}$/;

export function EventsPage({ contracts }: ServiceScope): VNode {
  /** `trail` has the `after` of each page that led here. */
  const [view, setView] = useState({ types: '*', contract: '', trail: [] as string[] });
  const { trail, ...filters } = view;
  const query = useQuery<FeedAnswer>(
    withQuery('events', { ...filters, after: trail.at(-1), limit: PAGE_SIZE }),
  );
  const title = say('Eventos', 'Events');
  return (
    <>
      <Title
        text={title}
        note={say(
          'Lo que se avisa a otros sistemas, del más antiguo al más reciente. Horas de la Ciudad de México.',
          "What other systems are told, oldest first. Times are Mexico City's.",
        )}
      >
        <Picker
          isBare
          label={say('Contrato', 'Contract')}
          value={view.contract}
          choices={[
            ['', contractsText(null, contracts)],
            ...contracts.map(({ id, name }) => [id, name ?? id] as const),
          ]}
          onChange={(contract) => setView({ ...view, contract, trail: [] })}
        />
        <Picker
          isBare
          label={say('Tipo', 'Type')}
          value={view.types}
          choices={[
            ['*', say('Todos los tipos', 'All types')],
            ...EVENT_TYPES.map((type) => [type, eventTypeName(type)] as const),
          ]}
          onChange={(types) => setView({ ...view, types, trail: [] })}
        />
      </Title>
      <Await query={query}>
        {({ events, cursor }) => (
          <>
            {events.length === 0 ? (
              <Empty
                title={
                  trail.length > 0
                    ? say('No hay más eventos', 'There are no more events')
                    : say('No hay eventos', 'There are no events')
                }
              />
            ) : (
              <div class="card">
                <Table
                  label={title}
                  rows={events}
                  pageSize={events.length}
                  columns={[
                    {
                      head: say('Evento', 'Event'),
                      text: ({ type, subject }) => (
                        <Two under={HASH.test(subject) ? undefined : subject}>{eventTypeName(type)}</Two>
                      ),
                    },
                    {
                      head: say('Contrato', 'Contract'),
                      text: ({ data }) => contractsText([data.contract], contracts),
                    },
                    { head: say('Cuándo', 'When'), text: ({ time }) => timeText(time, SERVICE_ZONE) },
                    {
                      head: say('Importe', 'Amount'),
                      figure: ({ data }) => pesos(textOf(valueAt(data, 'total') ?? valueAt(data, 'amount'))),
                    },
                  ]}
                />
              </div>
            )}
            <div class="row">
              {trail.length > 0 && (
                <button onClick={() => setView({ ...view, trail: trail.slice(0, -1) })}>
                  {say('Anteriores', 'Earlier')}
                </button>
              )}
              {events.length > 0 && (
                <button onClick={() => setView({ ...view, trail: [...trail, cursor] })}>
                  {say('Siguientes', 'Later')}
                </button>
              )}
            </div>
          </>
        )}
      </Await>
    </>
  );
}
