import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import type { CoverageAnswer, DataQuality, Estimated, EstimateSummary, MeterCoverage } from '../api/types';
import { useQuery } from '../api/use-query';
import { NONE } from '../language/figures';
import { naming, tabName } from '../language/names';
import { say } from '../language/say';
import { durationText, monthText, spanText, timeText } from '../language/times';
import { Confirm } from '../parts/confirm';
import { MonthPicker } from '../parts/month-picker';
import { Card, Title } from '../parts/sections';
import { Await, Badge, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { DayGrid } from './day-grid';

const anomalyName = naming<DataQuality['findings'][number]['code']>({
  gap: ['Hueco', 'Gap'],
  spike: ['Pico aislado', 'Spike'],
  'over-capacity': ['Potencia sobre la capacidad', 'Power over capacity'],
  'flat-line': ['Lectura constante', 'Flat line'],
  'backup-disagrees': ['El medidor de respaldo difiere', 'The backup meter disagrees'],
  'meter-in-doubt': ['Medidor en duda', 'Meter in doubt'],
  substituted: ['Lecturas sustituidas', 'Substituted readings'],
});

const methodName = naming<EstimateSummary['method']>({
  'backup-meter': ['Medidor de respaldo', 'Backup meter'],
  'straight-line': ['Interpolación lineal', 'Straight line'],
  'like-days': ['Días semejantes', 'Like days'],
});

export function CoveragePage(scope: Scope): VNode {
  const { me, path, month } = scope;
  const coverage = useQuery<CoverageAnswer>(withQuery(`${path}/coverage`, { month }));
  const [isEstimating, setIsEstimating] = useState(false);
  const hasGaps = coverage.data?.meters.some(({ gapCount }) => gapCount > 0);
  return (
    <>
      <Title text={tabName('coverage')} note={say('Qué lecturas hay de cada medidor, día por día', 'Which readings each meter has, day by day')}>
        {hasGaps && me.may.includes('settle') && <button onClick={() => setIsEstimating(true)}>{say('Estimar los huecos…', 'Estimate the gaps…')}</button>}
        <MonthPicker {...scope} />
      </Title>
      <Await query={coverage}>
        {({ meters }) =>
          meters.length === 0 ? (
            <Empty title={say('No hay medidores en servicio este mes', 'No meter is in service in this month')} />
          ) : (
            <>
              <DayGrid meters={meters} pointName={scope.pointName} />
              <Meters scope={scope} meters={meters} />
              {hasGaps && <Gaps scope={scope} meters={meters} />}
              <Quality {...scope} />
            </>
          )
        }
      </Await>
      {isEstimating && <Estimate scope={scope} onClose={() => setIsEstimating(false)} />}
    </>
  );
}

interface OfMeters {
  scope: Scope;
  meters: MeterCoverage[];
}

function lasting(intervals: number): string {
  return intervals > 0 ? durationText(intervals * 5) : NONE;
}

function Meters({ scope: { contract, pointName }, meters }: OfMeters): VNode {
  const title = say('Medidores', 'Meters');
  const statusOf = ({ meter }: MeterCoverage): VNode | string => {
    const status = contract.meters.find((each) => each.meter === meter);
    if (!status) return NONE;
    return status.silent ? <Badge tone="bad">{say('Sin reportar', 'Silent')}</Badge> : <Badge tone="good">{say('Al día', 'Reporting')}</Badge>;
  };
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={meters}
        columns={[
          { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
          { head: say('Punto', 'Point'), text: ({ point, role }) => <Two under={role === 'backup' && say('Respaldo', 'Backup')}>{point ? pointName(point) : NONE}</Two> },
          { head: say('Hoy', 'Today'), text: statusOf },
          { head: say('Última lectura', 'Last reading'), figure: ({ lastReading }) => (lastReading ? timeText(lastReading, contract.timeZone) : NONE) },
          { head: say('Sin lectura', 'Missing'), figure: ({ total }) => lasting(total.missing) },
          { head: say('Estimado', 'Estimated'), figure: ({ total }) => lasting(total.estimated) },
          { head: say('Sustituido', 'Substituted'), figure: ({ total }) => lasting(total.substituted) },
        ]}
      />
    </Card>
  );
}

function Gaps({ scope, meters }: OfMeters): VNode {
  const title = say('Huecos', 'Gaps');
  const gaps = meters.flatMap(({ meter, gaps: own }) => own.map((gap) => ({ meter, ...gap })));
  const count = meters.reduce((total, { gapCount }) => total + gapCount, 0);
  return (
    <Card title={title} note={count > gaps.length && say(`Los primeros ${gaps.length} de ${count}.`, `The first ${gaps.length} of ${count}.`)}>
      <Table
        label={title}
        rows={gaps}
        pageSize={12}
        columns={[
          { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
          { head: say('Cuándo', 'When'), text: ({ from, to }) => spanText(from, to, scope.contract.timeZone) },
          { head: say('Duración', 'Length'), figure: ({ intervals }) => lasting(intervals) },
        ]}
      />
    </Card>
  );
}

type Stretches = Omit<EstimateSummary, 'method'>;

function stretchColumns<Row extends Stretches>(what: Column<Row>, zone: string): Column<Row>[] {
  return [
    { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
    what,
    { head: say('Cuándo', 'When'), text: ({ times: [first], count }) => (
      <Two under={count > 1 && say(`y ${count - 1} más`, `and ${count - 1} more`)}>{first && spanText(first.from, first.to, zone)}</Two>
    ) },
    { head: say('En total', 'In all'), figure: ({ intervals }) => lasting(intervals) },
  ];
}

function Estimates({ of, zone }: { of: EstimateSummary[]; zone: string }): VNode {
  const method: Column<EstimateSummary> = { head: say('Método', 'Method'), text: (each) => methodName(each.method) };
  return <Table label={say('Estimaciones', 'Estimates')} rows={of} columns={stretchColumns(method, zone)} />;
}

function Quality({ path, month, contract: { timeZone } }: Scope): VNode {
  const quality = useQuery<DataQuality>(`${path}/months/${month}/data-quality`);
  const title = say('Lecturas que conviene revisar', 'Readings worth a look');
  const what: Column<DataQuality['findings'][number]> = { head: say('Qué', 'What'), text: ({ code, message }) => <Two under={say('', message)}>{anomalyName(code)}</Two> };
  return (
    <Await query={quality}>
      {({ findings, estimates }) => {
        const anomalies = findings.filter(({ code }) => code !== 'gap');
        return (
          <>
            {estimates.length > 0 && (
              <Card title={say('Estimaciones', 'Estimates')} note={say('Una lectura real las sustituye cuando llega.', 'A real reading replaces them when it comes.')}>
                <Estimates of={estimates} zone={timeZone} />
              </Card>
            )}
            {anomalies.length > 0 && (
              <Card title={title} note={say('No cambian ninguna cifra.', 'They change no figure.')}>
                <Table label={title} rows={anomalies} columns={stretchColumns(what, timeZone)} />
              </Card>
            )}
          </>
        );
      }}
    </Await>
  );
}

function Estimate({ scope: { path, month, contract }, onClose }: { scope: Scope; onClose: () => void }): VNode {
  const address = `${path}/months/${month}/estimates`;
  return (
    <Confirm<Estimated>
      title={say(`Estimar los huecos de ${monthText(month)}`, `Estimate the gaps of ${monthText(month)}`)}
      preview={() => post(`${address}?dryRun=true`)}
      commit={() => post(address)}
      verb={({ estimates }) => (estimates.length > 0 ? say('Guardar las estimaciones', 'Store the estimates') : undefined)}
      doneText={say('Las estimaciones quedaron guardadas.', 'The estimates are stored.')}
      onClose={onClose}
    >
      {({ estimates }) => (estimates.length > 0 ? <Estimates of={estimates} zone={contract.timeZone} /> : <Empty title={say('No hay nada que estimar', 'There is nothing to estimate')} />)}
    </Confirm>
  );
}
