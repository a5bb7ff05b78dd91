import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError, withQuery } from '../api/client';
import type { ReadingsHistory, StoredReadings } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, NONE, sum } from '../language/figures';
import { counted, say } from '../language/say';
import { dayText, timeText, writtenTime } from '../language/times';
import { Select } from '../parts/fields';
import { grouped } from '../parts/grouped';
import { Picker } from '../parts/load-picker';
import { MonthPicker } from '../parts/month-picker';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty, Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useAuthor } from '../parts/use-author';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import { go } from '../shell/route';
import type { Scope } from '../shell/scope';
import type { Doc } from '../terms/document';
import { meterChoices } from './meter-choices';
import { readingKindName, VoidDialog } from './void-dialog';

type Reading = StoredReadings['readings'][number];
type Change = ReadingsHistory['changes'][number];

/** The readings of the meter in `meter=…`, or else of the first. */
export function ReadingsPage(scope: Scope): VNode {
  const { me, months, month, route, path } = scope;
  const named = scope.view.meters;
  const meter = route.params?.meter ?? named[0];
  const address = `${path}/months/${month}/readings`;
  const query = useQuery<StoredReadings>(meter ? withQuery(address, { meter }) : null);
  const [dialog, open] = useDialog();
  const onVoid = me.may.includes('settle')
    ? (initial: Doc): void =>
        open((close) => <VoidDialog {...{ scope, initial }} meter={meter!} onClose={close} />)
    : undefined;
  const isStray = !!meter && !named.includes(meter);
  return (
    <>
      <Title
        text={tabName('readings')}
        note={say(
          'Tal como las dio el medidor, antes de su factor.',
          'As the meter gave them, before its factor.',
        )}
      >
        {meter && (
          <Picker
            isBare
            label={say('Medidor', 'Meter')}
            value={meter}
            choices={meterChoices([...named, meter], scope)}
            onChange={(chosen) => go({ ...route, params: { meter: chosen } })}
          />
        )}
        <MonthPicker {...{ months, month, route }} />
      </Title>
      {isStray && (
        <Notice tone="warn">
          {say(
            'El contrato no tiene este medidor, así que sus lecturas no cuentan.',
            'The contract has no such meter, so its readings do not count.',
          )}
        </Notice>
      )}
      {isStray && query.error instanceof ApiError && query.error.status === 404 ? (
        <Empty title={say('No hay lecturas en este mes', 'There are no readings in this month')} />
      ) : (
        <Await query={query}>
          {({ readings }) => <Standing key={address + meter} {...{ readings, onVoid }} />}
        </Await>
      )}
      {meter && (
        <Changes key={address + meter} {...{ scope, meter, onVoid }} address={`${address}/history`} />
      )}
      {dialog}
    </>
  );
}

/** The end of some readings, on the clock of their start. */
function endOf(start: string, minutes: number): string {
  return new Date(Date.parse(`${start.slice(0, 16)}Z`) + minutes * 60_000).toISOString().slice(0, 16);
}

function Standing({ readings, onVoid }: { readings: Reading[]; onVoid?: (initial: Doc) => void }): VNode {
  const [day, setDay] = useState('');
  if (readings.length === 0)
    return <Empty title={say('No hay lecturas en este mes', 'There are no readings in this month')} />;
  const days = [...new Set(readings.map(({ start }) => start.slice(0, 10)))];
  const rows = days.includes(day) ? readings.filter(({ start }) => start.startsWith(day)) : readings;
  const kwOf = ({ kwh, minutes }: Reading): number => Number(kwh) * (60 / minutes);
  const peak = rows.reduce((most, each) => (kwOf(each) > kwOf(most) ? each : most));
  const span = (first: Reading, last: Reading): Doc => ({
    from: first.start.slice(0, 16),
    to: endOf(last.start, last.minutes),
  });
  const title = say('Lecturas vigentes', 'Readings that stand');
  return (
    <>
      <Figures
        of={[
          { label: say('Lecturas', 'Readings'), value: figure(rows.length) },
          { label: say('Energía', 'Energy'), value: figure(sum(rows.map(({ kwh }) => kwh)), 0), unit: 'kWh' },
          {
            label: say('Máxima', 'Peak'),
            value: figure(kwOf(peak), 0),
            unit: 'kW',
            note: writtenTime(peak.start),
          },
        ]}
      />
      <Card
        title={title}
        controls={
          <>
            <Select
              isBare
              label={say('Día', 'Day')}
              value={day}
              choices={[
                ['', say('Todo el mes', 'The whole month')],
                ...days.map((each) => [each, dayText(each)] as const),
              ]}
              onChange={setDay}
            />
            {onVoid && (
              <button onClick={() => onVoid(span(rows[0]!, rows.at(-1)!))}>
                {say('Anular lecturas', 'Void readings')}
              </button>
            )}
          </>
        }
      >
        <Table
          label={title}
          rows={rows}
          pageSize={24}
          columns={[
            {
              head: say('Inicio', 'Start'),
              text: ({ start }) => <span title={start}>{writtenTime(start)}</span>,
            },
            { head: say('Minutos', 'Minutes'), figure: ({ minutes }) => minutes },
            { head: 'kWh', figure: ({ kwh }) => figure(kwh, 3), sortBy: ({ kwh }) => Number(kwh) },
            rows.some(({ kwhReceived }) => kwhReceived) && {
              head: say('kWh recibidos', 'kWh received'),
              figure: ({ kwhReceived }) => (kwhReceived ? figure(kwhReceived, 3) : NONE),
            },
            rows.some(({ kvarh }) => kvarh) && {
              head: 'kvarh',
              figure: ({ kvarh }) => (kvarh ? figure(kvarh, 3) : NONE),
            },
            { head: say('Tipo', 'Kind'), text: layerText },
          ]}
        />
      </Card>
    </>
  );
}

function layerText({ kind, revision }: Pick<Reading, 'kind' | 'revision'>): string {
  return revision > 0
    ? `${readingKindName(kind)}, ${say('revisión', 'revision')} ${revision}`
    : readingKindName(kind);
}

/** What one change stored of one kind and revision, from its first reading to its last. */
function storedBy({ runs }: Change): (Pick<Reading, 'kind' | 'revision'> & {
  from: string;
  to: string;
  count: number;
  kwh: string;
})[] {
  return [...grouped(runs, ({ kind, revision }) => `${kind} ${revision}`).values()].map((own) => ({
    kind: own[0]!.kind,
    revision: own[0]!.revision,
    from: own.map(({ start }) => start.slice(0, 16)).sort()[0]!,
    to: own
      .map(({ start, minutes, kwh }) => endOf(start, minutes * kwh.length))
      .sort()
      .at(-1)!,
    count: own.reduce((total, { kwh }) => total + kwh.length, 0),
    kwh: sum(own.flatMap(({ kwh }) => kwh)),
  }));
}

function Changes({
  scope: { me, contract },
  address,
  meter,
  onVoid,
}: {
  scope: Scope;
  address: string;
  meter: string;
  onVoid?: (initial: Doc) => void;
}): VNode | null {
  const [after, setAfter] = useState<number>();
  const { data } = useQuery<ReadingsHistory>(withQuery(address, { meter, after }));
  const authorOf = useAuthor(me);
  if (!data || (data.changes.length === 0 && after === undefined)) return null;
  const rows = data.changes.flatMap(({ at, by, ...change }) =>
    (change.voided ? [{ ...change.voided, count: 0, kwh: '0' }] : storedBy({ at, by, ...change })).map(
      (each) => ({ reason: undefined, ...each, at, by }),
    ),
  );
  const title = say('Historial', 'History');
  return (
    <Card
      title={title}
      controls={
        <>
          {after !== undefined && (
            <button onClick={() => setAfter(undefined)}>
              {say('Desde el principio', 'From the beginning')}
            </button>
          )}
          {data.next !== null && (
            <button onClick={() => setAfter(data.next!)}>
              {say('Cambios posteriores', 'Later changes')}
            </button>
          )}
        </>
      }
    >
      <Table
        label={title}
        rows={rows}
        pageSize={10}
        columns={[
          {
            head: say('Cuándo', 'When'),
            text: ({ at, by }) => <Two under={authorOf(by)}>{timeText(at, contract.timeZone)}</Two>,
          },
          {
            head: say('Qué', 'What'),
            text: (row) => (
              <Two under={layerText(row)}>
                {row.count > 0
                  ? `${counted(row.count, say('lectura', 'reading'))}, ${figure(row.kwh, 0)} kWh`
                  : `${say('Anulación', 'Voided')}: ${row.reason}`}
              </Two>
            ),
          },
          {
            head: say('Horas que abarca', 'Times that it covers'),
            text: ({ from, to }) => `${writtenTime(from)} – ${writtenTime(to)}`,
          },
          !!onVoid && {
            head: '',
            figure: ({ count, from, to, kind, revision }) =>
              count > 0 && (
                <button class="quiet" onClick={() => onVoid({ from, to, kind, revision: String(revision) })}>
                  {say('Anular', 'Void')}
                </button>
              ),
          },
        ]}
      />
    </Card>
  );
}
