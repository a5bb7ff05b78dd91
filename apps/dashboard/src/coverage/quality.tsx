import type { VNode } from 'preact';
import { post } from '../api/client';
import type { DataQuality, Estimated, EstimateSummary } from '../api/types';
import { useQuery } from '../api/use-query';
import { NONE } from '../language/figures';
import { meterFindingName, naming } from '../language/names';
import { say } from '../language/say';
import { durationText, monthText, spanText } from '../language/times';
import { Confirm } from '../parts/confirm';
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

type Stretches = Omit<EstimateSummary, 'method'>;

function stretchColumns<Row extends Stretches>(what: Column<Row>, zone: string): Column<Row>[] {
  return [
    { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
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

function Estimates({ of, zone }: { of: EstimateSummary[]; zone: string }): VNode {
  const method: Column<EstimateSummary> = {
    head: say('Método', 'Method'),
    text: (each) => methodName(each.method),
  };
  return <Table label={say('Estimaciones', 'Estimates')} rows={of} columns={stretchColumns(method, zone)} />;
}

export function Quality({ path, month, contract: { timeZone } }: Scope): VNode {
  const quality = useQuery<DataQuality>(`${path}/months/${month}/data-quality`);
  const title = say('Lecturas que conviene revisar', 'Readings worth a look');
  const what: Column<DataQuality['findings'][number]> = {
    head: say('Qué', 'What'),
    text: ({ code, message }) => <Two under={message}>{meterFindingName(code)}</Two>,
  };
  return (
    <Await query={quality}>
      {({ findings, estimates }) => {
        const anomalies = findings.filter(({ code }) => code !== 'gap');
        return (
          <>
            {estimates.length > 0 && (
              <Card
                title={say('Estimaciones', 'Estimates')}
                note={say(
                  'Una lectura real las sustituye cuando llega.',
                  'A real reading replaces them when it comes.',
                )}
              >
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

export function Estimate({
  scope: { path, month, contract },
  onClose,
}: {
  scope: Scope;
  onClose: () => void;
}): VNode {
  const address = `${path}/months/${month}/estimates`;
  return (
    <Confirm<Estimated>
      title={say(`Estimar los huecos de ${monthText(month)}`, `Estimate the gaps of ${monthText(month)}`)}
      preview={() => post(`${address}?dryRun=true`)}
      commit={() => post(address)}
      verb={({ estimates }) =>
        estimates.length > 0 ? say('Guardar las estimaciones', 'Store the estimates') : undefined
      }
      doneText={say('Las estimaciones quedaron guardadas.', 'The estimates are stored.')}
      onClose={onClose}
    >
      {({ estimates }) =>
        estimates.length > 0 ? (
          <Estimates of={estimates} zone={contract.timeZone} />
        ) : (
          <Empty title={say('No hay nada que estimar', 'There is nothing to estimate')} />
        )
      }
    </Confirm>
  );
}
