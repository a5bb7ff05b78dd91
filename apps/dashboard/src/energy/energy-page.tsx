import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { MonthSummary, Series, StatementView } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, less, mwh, percent, sum, wholeKwh } from '../language/figures';
import { energyName, tabName } from '../language/names';
import { say } from '../language/say';
import { timeText } from '../language/times';
import { Download } from '../parts/download';
import { LoadPicker } from '../parts/load-picker';
import { MonthPicker, MonthStatus } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { go, hrefOf } from '../shell/route';
import { hasFigures, type Scope } from '../shell/scope';
import { Balance, kwhOf } from './balance';
import { PowerChart } from './power-chart';
import type { View } from './view';
import './energy.css';

/** The detail is 600 kB a load, so a larger contract's is offered a load at a time. */
const MAX_LOADS_IN_DETAIL = 100;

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
      {energyKwh && <Loads key={`loads ${month}`} {...scope} />}
    </>
  );
}

function Energies({ kwh }: { kwh: NonNullable<MonthSummary['energyKwh']> }): VNode {
  const rest = less(kwh.generated, sum([kwh.wheeled, kwh.sobrante]));
  const restMwh = mwh(rest.replace('-', ''));
  const notes = {
    generated:
      restMwh === '0.0'
        ? say('Entregada a la red', 'Delivered to the grid')
        : rest.startsWith('-')
          ? say(`Más ${restMwh} MWh netos de emergencias`, `Plus a net ${restMwh} MWh of emergencies`)
          : say(
              `${restMwh} MWh a pérdidas, pruebas o emergencias`,
              `${restMwh} MWh to losses, tests or emergencies`,
            ),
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

function Power({ path, month, route, directory }: Scope): VNode {
  const [zoom, setZoom] = useState<View>();
  const load = directory.loads.has(route.load ?? '') ? route.load : undefined;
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
        <>
          {(load ?? directory.loads.size <= MAX_LOADS_IN_DETAIL) && (
            <Download
              path={withQuery(`${path}/months/${month}/detail.csv`, { load })}
              text="CSV"
              of={say('Detalle de 5 minutos', '5-minute detail')}
            />
          )}
          <LoadPicker
            isBare
            label={say('Carga', 'Load')}
            value={load ?? ''}
            before={[['', say('Todo el contrato', 'The whole contract')]]}
            onChange={(chosen) => go({ ...route, load: chosen })}
          />
        </>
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
  const list = useRemoteList<StatementView>(`${path}/months/${month}/statement`, { pageSize: 20 });
  const title = say('Por carga', 'By load');
  return (
    <Await query={list.query}>
      {({ loads, source, sums }) => {
        const energy = (name: (typeof LOAD_ENERGIES)[number]): Column<LoadRow> => ({
          head: energyName(name),
          figure: ([, load]) => wholeKwh(kwhOf(load[`${name}Kwh`])),
          foot: wholeKwh(kwhOf(sums!.matching[`${name}Kwh`])),
        });
        const nameOf = ([point, { socio }]: LoadRow): VNode | string =>
          point === source.id ? (
            say('Carga local', 'Local load')
          ) : (
            <Two under={list.tools && socio && pointName(socio)}>
              <a href={hrefOf({ ...route, load: point })} onClick={() => scrollTo(0, 0)}>
                {pointName(point)}
              </a>
            </Two>
          );
        return (
          <>
            <Balance source={source} sums={sums!.whole} />
            <Card title={title} note={say('Energía en kWh.', 'Energy in kWh.')}>
              {list.tools}
              <Table
                label={title}
                rows={Object.entries(loads)}
                isMarked={([point]) => point === route.load}
                columns={[
                  {
                    head: say('Carga', 'Load'),
                    text: nameOf,
                    foot: list.isFiltered ? say('Total de lo encontrado', 'Total of those found') : 'Total',
                  },
                  ...LOAD_ENERGIES.map(energy),
                  { head: say('Demanda, kW', 'Demand, kW'), figure: ([, load]) => figure(load.demandKw, 0) },
                ]}
              />
              {list.pager}
            </Card>
          </>
        );
      }}
    </Await>
  );
}
