import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DemandWindowsAnswer } from '../api/types';
import { figure, NONE, percent } from '../language/figures';
import { energyName } from '../language/names';
import { say } from '../language/say';
import { monthAbbreviation, monthText, shortMonth } from '../language/times';
import { TOOLS_FROM_ROWS } from '../parts/listing';
import { MonthPicker } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card, Title } from '../parts/sections';
import { Await, Badge, Empty } from '../parts/states';
import type { Scope } from '../shell/scope';

type Window = DemandWindowsAnswer['loads'][number];

export function DemandPage(scope: Scope): VNode {
  const { path, route } = scope;
  const [onlyLow, setOnlyLow] = useState(false);
  const list = useRemoteList<DemandWindowsAnswer>(`${path}/demand-windows`, {
    pageSize: 12,
    parameters: { month: route.month, low: onlyLow || undefined },
    controls: scope.directory.loads.size >= TOOLS_FROM_ROWS && (
      <label>
        <input type="checkbox" checked={onlyLow} onChange={() => setOnlyLow(!onlyLow)} />
        {say('Solo bajo el 50 %', 'Only under 50 %')}
      </label>
    ),
  });
  const shownMonth = route.month ?? list.query.data?.month ?? scope.month;
  return (
    <>
      <Title
        text={say('Demanda de seis meses', 'Six-month demand')}
        note={say(
          'Si una carga no llega a la mitad de su potencia convenida en seis meses, esta se redefine (Convenio OCTAVA).',
          'Where a load does not reach half of its agreed capacity in six months, that is redefined (Convenio OCTAVA).',
        )}
      >
        <MonthPicker {...scope} month={shownMonth} />
      </Title>
      {list.tools}
      <Await query={list.query}>
        {({ loads, month, running }) =>
          month === null ? (
            <Empty
              title={say(
                `Aún no hay demandas medidas de ${monthText(shownMonth)}`,
                `No demand has been measured in ${monthText(shownMonth)} yet`,
              )}
            />
          ) : loads.length === 0 && !list.isFiltered ? (
            <Empty
              title={
                onlyLow
                  ? say('Ninguna carga está bajo el 50 %', 'No load is under 50 %')
                  : say('No hay cargas en este mes', 'There are no loads in this month')
              }
            />
          ) : (
            <>
              <p class="legend bare">
                <span>
                  <i class="swatch wheeled" /> {say('Demanda del mes, kW', "The month's demand, kW")}
                </span>
                <span>
                  <i class="swatch generated" /> {energyName('capacity')}
                </span>
                <span>
                  <i class="swatch half" /> {say('Línea del 50 %', 'The 50 % line')}
                </span>
                {running && (
                  <span class="muted">
                    {say(
                      `La demanda de ${monthText(month)} aún puede subir.`,
                      `The demand of ${monthText(month)} may yet rise.`,
                    )}
                  </span>
                )}
              </p>
              <div class="tiles">
                {loads
                  .toSorted((a, b) => Number(b.low) - Number(a.low))
                  .map((load) => (
                    <LoadWindow key={load.point} load={load} running={running} />
                  ))}
              </div>
              {list.pager}
            </>
          )
        }
      </Await>
    </>
  );
}

function LoadWindow({ load, running }: { load: Window; running: boolean }): VNode {
  const { name, point, capacityKw, halfCapacityKw, highestKw, marginKw, months } = load;
  const topKw = Math.max(Number(capacityKw), Number(highestKw));
  const heightOf = (kw: string): string => `${(Number(kw) / topKw) * 100}%`;
  const facts = [
    [say('Convenida', 'Capacity'), `${figure(capacityKw)} kW`],
    [
      say('Máxima', 'Highest'),
      highestKw ? `${figure(highestKw, 0)} kW · ${percent(highestKw, capacityKw)}` : NONE,
    ],
    [say('Margen al 50 %', 'Margin to 50 %'), marginKw ? `${figure(marginKw, 0)} kW` : NONE],
  ];
  return (
    <Card title={name ?? point} controls={<Verdict load={load} running={running} />}>
      <div
        class="bars demand"
        role="img"
        aria-label={
          months.map(({ month, demandKw }) => `${shortMonth(month)}: ${figure(demandKw)} kW`).join('; ') ||
          NONE
        }
      >
        <div class="rules">
          <i class="capacity" style={{ bottom: heightOf(capacityKw) }}>
            100 %
          </i>
          <i class="half" style={{ bottom: heightOf(halfCapacityKw) }}>
            50 %
          </i>
        </div>
        {months.map(({ month, demandKw }) => (
          <div key={month} class="bar">
            <div class="pile">
              <i class="wheeled" style={{ height: heightOf(demandKw) }} />
            </div>
            <span>
              <b>{figure(demandKw, 0)}</b>
              {monthAbbreviation(month)}
              <span class="under">{month.slice(0, 4)}</span>
            </span>
          </div>
        ))}
      </div>
      <dl class="facts padded">
        {facts.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

function Verdict({ load: { low, full, months }, running }: { load: Window; running: boolean }): VNode {
  if (low)
    return (
      <Badge tone="warn">
        {running ? say('Bajo el 50 % hasta ahora', 'Under 50 % so far') : say('Bajo el 50 %', 'Under 50 %')}
      </Badge>
    );
  if (full) return <Badge tone="good">{say('Alcanza el 50 %', 'Reaches 50 %')}</Badge>;
  return <Badge tone="plain">{say(`${months.length} de 6 meses`, `${months.length} of 6 months`)}</Badge>;
}
