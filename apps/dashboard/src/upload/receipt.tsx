import type { ComponentChildren, VNode } from 'preact';
import type { PricesReceipt, ReadingsReceipt } from '../api/types';
import { figure, NONE } from '../language/figures';
import { counted, say } from '../language/say';
import { dateText, durationText } from '../language/times';
import { Card } from '../parts/sections';
import { Notice, ServiceWords } from '../parts/states';
import { type Column, Table } from '../parts/table';

export type Receipt = Partial<ReadingsReceipt & PricesReceipt>;

export function hasNews({ accepted, rows }: Receipt): boolean {
  return (accepted ?? rows?.length ?? 0) > 0;
}

function countsOf({ accepted = 0, repeated = 0, rejected, rows }: Receipt): string {
  if (rows) return counted(rows.length, say('fila', 'row'));
  const counts = [
    `${say('Nuevos', 'New')}: ${figure(accepted)}`,
    `${say('Ya guardados', 'Already stored')}: ${figure(repeated)}`,
  ];
  return [
    ...counts,
    ...(rejected ? [`${say('Rechazados', 'Rejected')}: ${figure(rejected.length)}`] : []),
  ].join(' · ');
}

/** The service writes each time on its meter's clock. */
function asWritten(time: string): string {
  return `${dateText(time)}, ${time.slice(11, 16)}`;
}

export function Understood({ receipt, children }: { receipt: Receipt; children: ComponentChildren }): VNode {
  const { meters = [], rows = [], understood = [], assumed = [] } = receipt;
  const title = say('Así se entendió', 'How it was understood');
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return (
    <>
      <Card
        title={title}
        note={`${countsOf(receipt)}. ${say('Aún no se guarda nada.', 'Nothing is stored yet.')}`}
        controls={children}
      >
        {meters.length > 0 && (
          <Table
            label={title}
            rows={meters}
            columns={[
              { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
              { head: say('Lecturas', 'Readings'), figure: ({ readings }) => figure(readings) },
              { head: say('Desde', 'From'), figure: ({ from }) => asWritten(from) },
              { head: say('Hasta', 'To'), figure: ({ to }) => asWritten(to) },
              {
                head: say('Huecos', 'Gaps'),
                figure: ({ gapMinutes }) => (gapMinutes > 0 ? durationText(gapMinutes) : NONE),
              },
              { head: 'kWh', figure: ({ kwh }) => figure(kwh) },
              meters.some(({ kwhReceived }) => kwhReceived) && {
                head: say('kWh recibidos', 'kWh received'),
                figure: ({ kwhReceived }) => (kwhReceived ? figure(kwhReceived) : NONE),
              },
              meters.some(({ kvarh }) => kvarh) && {
                head: 'kvarh',
                figure: ({ kvarh }) => (kvarh ? figure(kvarh) : NONE),
              },
              { head: say('Máxima, kW', 'Peak, kW'), figure: ({ peakKw }) => figure(peakKw, 0) },
            ]}
          />
        )}
        {rows.length > 0 && (
          <Table
            label={title}
            rows={rows}
            pageSize={12}
            columns={names.map((name): Column<(typeof rows)[number]> => ({
              head: name,
              figure: (row) => row[name] ?? NONE,
            }))}
          />
        )}
        <div class="stack padded">
          {assumed.length > 0 && (
            <Notice tone="warn">
              <strong>
                {say(
                  'Se supuso lo siguiente. Si no es así, corríjalo en las opciones de lectura.',
                  'This was assumed. If it is wrong, correct it under "How to read it".',
                )}
              </strong>
              <ServiceWords lines={assumed} />
            </Notice>
          )}
          {understood.length > 0 && <ServiceWords lines={understood} />}
        </div>
      </Card>
      <Rejected {...receipt} />
    </>
  );
}

export function Stored({ receipt }: { receipt: Receipt }): VNode {
  return (
    <>
      <Notice tone={receipt.rejected?.length ? 'warn' : 'good'}>
        <strong>{say('Guardado.', 'Stored.')}</strong> {countsOf(receipt)}
      </Notice>
      <Rejected {...receipt} />
    </>
  );
}

function Rejected({ rejected = [] }: Receipt): VNode | null {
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
          { head: say('Fila de datos', 'Row of data'), text: ({ index }) => figure(index + 1) },
          { head: say('Motivo', 'Reason'), text: ({ reason }) => reason },
        ]}
      />
    </Card>
  );
}
