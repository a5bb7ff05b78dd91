import type { VNode } from 'preact';
import { post } from '../api/client';
import type { DataQuality, EstimateSummary, Estimated, Paged } from '../api/types';
import { write } from '../api/write';
import { figure, NONE, sum } from '../language/figures';
import { meterFindingName, naming } from '../language/names';
import { say } from '../language/say';
import { durationText, monthText, spanText } from '../language/times';
import { Confirm } from '../parts/confirm';
import { useRemoteList } from '../parts/remote-list';
import { Card } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';

const methodName = naming<EstimateSummary['method']>({
  'backup-meter': ['Medidor de respaldo', 'Backup meter'],
  'straight-line': ['Interpolación lineal', 'Straight line'],
  'like-days': ['Días semejantes', 'Like days'],
});

export function lasting(intervals: number): string {
  return intervals > 0 ? durationText(intervals * 5) : NONE;
}

type Stretches = Omit<EstimateSummary, 'method' | 'kwh'>;

function stretchColumns<Row extends Stretches>(
  what: Column<Row>,
  { contract: { timeZone: zone }, pointName }: Scope,
): Column<Row>[] {
  return [
    {
      head: say('Medidor', 'Meter'),
      text: ({ meter, point }) => <Two under={pointName(point)}>{meter}</Two>,
    },
    what,
    {
      head: say('Cuándo', 'When'),
      text: ({ times: [first], count }) => (
        <Two under={count > 1 && say(`y ${count - 1} más`, `and ${count - 1} more`)}>
          {first && spanText(first.from, first.to, zone)}
        </Two>
      ),
    },
    { head: say('En total', 'In all'), figure: ({ intervals }) => lasting(intervals) },
  ];
}

/** With `isWhole`, it has them all, and so their total and its own search. */
export function Estimates({
  of,
  scope,
  isWhole,
}: {
  of: EstimateSummary[];
  scope: Scope;
  isWhole: boolean;
}): VNode {
  const method: Column<EstimateSummary> = {
    head: say('Método', 'Method'),
    text: (each) => methodName(each.method),
  };
  const kwhOf = (rows: EstimateSummary[]): string => figure(sum(rows.map(({ kwh }) => kwh)), 1);
  const [first, ...others] = stretchColumns(method, scope);
  const hasTotal = isWhole && of.length > 1;
  return (
    <Table<EstimateSummary>
      label={say('Estimaciones', 'Estimates')}
      rows={of}
      {...(isWhole && { pageSize: 10, point: ({ point }) => point })}
      columns={[
        { ...first!, foot: hasTotal && 'Total' },
        ...others,
        {
          head: say('Energía estimada, kWh', 'Estimated energy, kWh'),
          figure: (row) => <strong>{kwhOf([row])}</strong>,
          total: kwhOf,
          foot: hasTotal && kwhOf(of),
          sortBy: ({ kwh }) => Number(kwh),
        },
      ]}
    />
  );
}

export function Quality(scope: Scope): VNode {
  const list = useRemoteList<DataQuality & Paged>(`${scope.path}/months/${scope.month}/data-quality`, {
    pageSize: 10,
  });
  const title = say('Lecturas que conviene revisar', 'Readings worth a look');
  const what: Column<DataQuality['findings'][number]> = {
    head: say('Qué', 'What'),
    text: ({ code, message }) => <Two under={message}>{meterFindingName(code)}</Two>,
  };
  return (
    <Await query={list.query}>
      {({ findings, estimates, page }) => {
        const anomalies = findings.filter(({ code }) => code !== 'gap');
        return (
          <>
            {page!.unfiltered > 0 && list.tools}
            {estimates.length > 0 && (
              <Card
                title={say('Estimaciones', 'Estimates')}
                note={say(
                  'Una lectura real las sustituye cuando llega.',
                  'A real reading replaces them when it comes.',
                )}
              >
                <Estimates of={estimates} scope={scope} isWhole={false} />
              </Card>
            )}
            {anomalies.length > 0 && (
              <Card title={title} note={say('No cambian ninguna cifra.', 'They change no figure.')}>
                <Table label={title} rows={anomalies} columns={stretchColumns(what, scope)} />
              </Card>
            )}
            {page!.total > 0 && list.pager}
          </>
        );
      }}
    </Await>
  );
}

export function Estimate({ scope, onClose }: { scope: Scope; onClose: () => void }): VNode {
  const { path, month } = scope;
  const address = `${path}/months/${month}/estimates`;
  return (
    <Confirm<Estimated>
      title={say(`Estimar los huecos de ${monthText(month)}`, `Estimate the gaps of ${monthText(month)}`)}
      preview={() => post(`${address}?dryRun=true`)}
      commit={() => write('POST', address)}
      verb={({ estimates }) =>
        estimates.length > 0 ? say('Guardar las estimaciones', 'Store the estimates') : undefined
      }
      doneText={say('Las estimaciones quedaron guardadas.', 'The estimates are stored.')}
      onClose={onClose}
    >
      {({ estimates }) =>
        estimates.length > 0 ? (
          <Estimates of={estimates} scope={scope} isWhole />
        ) : (
          <Empty title={say('No hay nada que estimar', 'There is nothing to estimate')}>
            {say(
              'Mientras el mes no termine, un hueco se estima solo si ya llegó una lectura posterior de su medidor.',
              'Until the month is over, a gap is estimated only once a later reading of its meter has come.',
            )}
          </Empty>
        )
      }
    </Confirm>
  );
}
