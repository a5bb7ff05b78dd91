import type { VNode } from 'preact';
import type { LatestReadings, ReadingsReceipt } from '../api/types';
import { figure, NONE } from '../language/figures';
import { say } from '../language/say';
import { durationText, writtenTime } from '../language/times';
import { Card } from '../parts/sections';
import { Badge } from '../parts/states';
import { Table, Two } from '../parts/table';
import { isPeakDoubtful, type MeterSummary, peakOf } from './meter-doubts';

export function countsOf({ accepted, repeated, rejected }: ReadingsReceipt): string {
  return [
    `${say('Lecturas nuevas', 'New readings')}: ${figure(accepted)}`,
    `${say('Ya guardadas', 'Already stored')}: ${figure(repeated)}`,
    `${say('Rechazadas', 'Rejected')}: ${figure(rejected.length)}`,
  ].join(' · ');
}

export function MetersTable({
  meters,
  pointName = (id) => id,
}: {
  meters: MeterSummary[];
  pointName?: (id: string) => string;
}): VNode {
  const isDoubtful = (meter: MeterSummary): number => Number(!meter.counts || isPeakDoubtful(meter));
  return (
    <Table
      label={say('Medidores del archivo', "The file's meters")}
      rows={meters.toSorted((a, b) => isDoubtful(b) - isDoubtful(a))}
      pageSize={20}
      search={({ meter, point }) => `${meter} ${point ? pointName(point.id) : ''}`}
      columns={[
        {
          head: say('Medidor', 'Meter'),
          text: ({ meter, point, counts }) => (
            <Two under={point && pointName(point.id)}>
              {meter} {!counts && <Badge tone="warn">{say('No cuenta', 'Does not count')}</Badge>}
            </Two>
          ),
        },
        { head: say('Lecturas', 'Readings'), figure: ({ readings }) => figure(readings) },
        { head: say('Desde', 'From'), figure: ({ from }) => writtenTime(from) },
        { head: say('Hasta', 'To'), figure: ({ to }) => writtenTime(to) },
        {
          head: say('Huecos', 'Gaps'),
          figure: ({ gapMinutes }) => (gapMinutes > 0 ? durationText(gapMinutes) : NONE),
        },
        {
          head: 'kWh',
          figure: ({ kwh, point }) => (
            <Two under={point && point.meterFactor !== '1' && `× ${figure(point.meterFactor)}`}>
              {figure(kwh)}
            </Two>
          ),
        },
        meters.some(({ kwhReceived }) => kwhReceived) && {
          head: say('kWh recibidos', 'kWh received'),
          figure: ({ kwhReceived }) => (kwhReceived ? figure(kwhReceived) : NONE),
        },
        meters.some(({ kvarh }) => kvarh) && {
          head: 'kvarh',
          figure: ({ kvarh }) => (kvarh ? figure(kvarh) : NONE),
        },
        {
          head: say('Máxima, kW', 'Peak, kW'),
          figure: (each) => (
            <Two under={each.point && `${say('de', 'of')} ${figure(each.point.capacityKw)}`}>
              {isPeakDoubtful(each) ? (
                <Badge tone="warn">{figure(peakOf(each), 0)}</Badge>
              ) : (
                figure(peakOf(each), 0)
              )}
            </Two>
          ),
        },
      ]}
    />
  );
}

export function Rejected({
  rejected,
  fileName,
}: Pick<ReadingsReceipt, 'rejected'> & { fileName?: string }): VNode | null {
  if (rejected.length === 0) return null;
  const title = say('Filas rechazadas', 'Rejected rows');
  return (
    <Card
      title={title}
      note={say(
        'No se guardan, y no impiden guardar las demás.',
        'They are not stored, and do not stop the others.',
      )}
    >
      <Table
        label={title}
        rows={rejected}
        pageSize={10}
        columns={[
          {
            head: say('Fila del archivo', 'Row in the file'),
            text: ({ index, row = index + 1, file, sheet }) => (
              <Two under={[file !== fileName && file, sheet].filter(Boolean).join(' · ')}>{row}</Two>
            ),
          },
          { head: say('Motivo', 'Reason'), text: ({ reason }) => reason },
        ]}
      />
    </Card>
  );
}

export function Latest({ meters }: Pick<LatestReadings, 'meters'>): VNode {
  const title = say('Hasta dónde llega cada medidor', 'How far each meter has come');
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={meters}
        pageSize={20}
        search={({ meter, contract }) => `${meter} ${contract}`}
        columns={[
          { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
          { head: say('Contrato', 'Contract'), text: ({ contract }) => contract },
          {
            head: say('Última lectura', 'Last reading'),
            figure: ({ lastReading }) => (lastReading ? writtenTime(lastReading) : NONE),
          },
        ]}
      />
    </Card>
  );
}
