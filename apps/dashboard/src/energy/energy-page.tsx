import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { ContractView, MonthSummary, Series, StatementView } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, mwh, percent, sum, wholeKwh } from '../language/figures';
import { energyName, tabName } from '../language/names';
import { say } from '../language/say';
import { timeText } from '../language/times';
import { Select } from '../parts/fields';
import { MonthPicker, MonthStatus } from '../parts/month-picker';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table } from '../parts/table';
import { go, hrefOf } from '../shell/route';
import { hasFigures, type Scope, type Terms } from '../shell/scope';
import { PowerChart } from './power-chart';
import type { View } from './view';

export function EnergyPage(scope: Scope): VNode {
  const { months, month, contract } = scope;
  const summary = months.find((each) => each.month === month);
  const energyKwh = summary && hasFigures(summary) ? summary.energyKwh : null;
  const until = summary?.status === 'running' && summary.until && timeText(summary.until, contract.timeZone);
  return (
    <>
      <Title
        text={tabName('energy')}
        note={
          until
            ? say(`Con lecturas hasta el ${until}`, `With readings up to ${until}`)
            : say('A dónde fue la energía del mes', "Where the month's energy went")
        }
      >
        <MonthStatus of={summary} />
        <MonthPicker {...scope} />
      </Title>
      {energyKwh && <Energies kwh={energyKwh} />}
      <Power key={month} {...scope} />
      {energyKwh && <Loads {...scope} />}
    </>
  );
}

function Energies({ kwh }: { kwh: NonNullable<MonthSummary['energyKwh']> }): VNode {
  const notes = {
    generated: say('Entregada a la red', 'Delivered to the grid'),
    wheeled: `${percent(kwh.wheeled, kwh.generated)} ${say('de la generación', 'of generation')}`,
    sobrante: say('Va al banco', 'Goes to the bank'),
    faltante: `${mwh(kwh.compensated)} MWh ${say('compensados', 'compensated')}`,
    complementaria: say('Sobre la potencia convenida', 'Above the agreed capacity'),
  };
  const names = Object.keys(notes) as (keyof typeof notes)[];
  return (
    <Figures
      of={names.map((name) => ({
        label: energyName(name),
        value: mwh(kwh[name]),
        unit: 'MWh',
        note: notes[name],
      }))}
    />
  );
}

function Power({ path, month, route, pointName }: Scope): VNode {
  const [zoom, setZoom] = useState<View>();
  const terms = useQuery<ContractView>(withQuery(path, { month })).data?.terms as Terms | undefined;
  const ids = Object.keys(terms?.loads ?? {});
  const load = terms && !ids.includes(route.load ?? '') ? undefined : route.load;
  const series = useQuery<Series>(
    withQuery(`${path}/months/${month}/series`, { step: 5, ...(load ? { load } : { loads: false }) }),
  );
  return (
    <Card
      title={say('Potencia media, en kW', 'Mean power, in kW')}
      note={
        load
          ? say(
              'El consumo de la carga, según de dónde vino.',
              "The load's consumption, by where it came from.",
            )
          : say(
              'Sobre el eje, lo que dio la central. Bajo el eje, lo que las cargas tomaron de la red.',
              'Above the axis, what the plant gave. Below it, what the loads took from the grid.',
            )
      }
      controls={
        <Select
          isBare
          label={say('Carga', 'Load')}
          value={load ?? ''}
          choices={[
            ['', say('Todo el contrato', 'The whole contract')],
            ...ids.map((id) => [id, pointName(id)] as const),
          ]}
          onChange={(chosen) => go({ ...route, load: chosen })}
        />
      }
    >
      <div class="chart-room">
        <Await query={series}>
          {(data) =>
            data.whole.generated.length > 0 ? (
              <PowerChart series={data} zoom={zoom} setZoom={setZoom} />
            ) : (
              <Empty title={say('Aún no hay nada que graficar', 'There is nothing to chart yet')}>
                {say(
                  'La gráfica llega hasta donde han reportado todos los medidores.',
                  'The chart goes as far as every meter has reported.',
                )}{' '}
                <a href={hrefOf({ ...route, tab: 'coverage', month })}>
                  {say('Ver la cobertura', 'See the coverage')}
                </a>
              </Empty>
            )
          }
        </Await>
      </div>
    </Card>
  );
}

type LoadRow = [point: string, figures: StatementView['loads'][string]];
const LOAD_ENERGIES = [
  'measured',
  'wheeled',
  'faltante',
  'compensated',
  'complementaria',
  'normalSupply',
] as const;

function Loads({ path, month, route, pointName }: Scope): VNode {
  const statement = useQuery<StatementView>(`${path}/months/${month}/statement`);
  const title = say('Por carga', 'By load');
  return (
    <Card title={title} note={say('Energía en kWh.', 'Energy in kWh.')}>
      <Await query={statement}>
        {({ loads, source }) => {
          const rows = Object.entries(loads);
          const energy = (name: (typeof LOAD_ENERGIES)[number]): Column<LoadRow> => {
            const kwhOf = ([, load]: LoadRow): string => sum(Object.values(load[`${name}Kwh`]));
            return {
              head: energyName(name),
              figure: (row) => wholeKwh(kwhOf(row)),
              foot: wholeKwh(sum(rows.map(kwhOf))),
            };
          };
          const nameOf = ([point]: LoadRow): VNode | string =>
            point === source.id ? (
              say('Carga local', 'Local load')
            ) : (
              <a href={hrefOf({ ...route, load: point })} onClick={() => scrollTo(0, 0)}>
                {pointName(point)}
              </a>
            );
          return (
            <Table
              label={title}
              rows={rows}
              isMarked={([point]) => point === route.load}
              columns={[
                { head: say('Carga', 'Load'), text: nameOf, foot: 'Total' },
                ...LOAD_ENERGIES.map(energy),
                { head: say('Demanda, kW', 'Demand, kW'), figure: ([, load]) => figure(load.demandKw, 0) },
              ]}
            />
          );
        }}
      </Await>
    </Card>
  );
}
