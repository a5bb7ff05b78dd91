import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post } from '../api/client';
import type { VoidedAnswer } from '../api/types';
import { write } from '../api/write';
import { figure } from '../language/figures';
import { naming } from '../language/names';
import { counted, say } from '../language/say';
import { durationText, monthTitle } from '../language/times';
import { Confirm } from '../parts/confirm';
import { Empty, Notice } from '../parts/states';
import { Table } from '../parts/table';
import type { Scope } from '../shell/scope';
import type { Doc } from '../terms/document';
import { choice, number, required, text, time } from '../terms/part';
import { PartFields } from '../terms/part-fields';
import { pointsOf } from '../terms/parties';

type Kind = VoidedAnswer['layers'][number]['kind'];

const KINDS: Kind[] = ['measured', 'estimated', 'substituted'];

export const readingKindName = naming<Kind>({
  measured: ['Medida', 'Measured'],
  estimated: ['Estimada', 'Estimated'],
  substituted: ['Sustituida', 'Substituted'],
});

export function VoidDialog({
  scope,
  meter,
  initial,
  onClose,
}: {
  scope: Scope;
  meter: string;
  initial: Doc;
  onClose: () => void;
}): VNode {
  const [request, setRequest] = useState(initial);
  const path = `${scope.path}/readings/void`;
  const parts = [
    time('from', say('Desde', 'From'), required),
    time('to', say('Hasta', 'To'), required),
    choice(
      'kind',
      say('Solo de este tipo', 'Only of this kind'),
      KINDS.map((kind) => [kind, readingKindName(kind)]),
    ),
    number('revision', say('Solo de esta revisión', 'Only of this revision')),
    text('reason', say('Motivo', 'Reason'), { ...required, isLong: true }),
  ];
  const isClosed = (month: string): boolean =>
    scope.months.some((each) => each.month === month && each.status === 'closed');
  return (
    <Confirm<VoidedAnswer>
      title={say(`Anular lecturas de ${meter}`, `Void readings of ${meter}`)}
      form={<PartFields parts={parts} doc={request} points={pointsOf({})} onChange={setRequest} />}
      preview={() => post(`${path}?dryRun=true`, { ...request, meter })}
      commit={() => write('POST', path, { ...request, meter })}
      verb={({ voided }) =>
        voided > 0
          ? say(`Anular ${counted(voided, 'lectura')}`, `Void ${counted(voided, 'reading')}`)
          : undefined
      }
      doneText={({ voided }) =>
        say(
          `Lecturas anuladas: ${figure(voided)}. Siguen en el historial.`,
          `Readings voided: ${figure(voided)}. They stay in the history.`,
        )
      }
      onClose={onClose}
    >
      {({ layers, gapMinutes }) =>
        layers.length === 0 ? (
          <Empty title={say('No hay lecturas así que anular', 'There are no such readings to void')} />
        ) : (
          <>
            <Table
              label={say('Lecturas', 'Readings')}
              rows={layers}
              columns={[
                { head: say('Mes', 'Month'), text: ({ month }) => monthTitle(month) },
                { head: say('Tipo', 'Kind'), text: ({ kind }) => readingKindName(kind) },
                { head: say('Revisión', 'Revision'), figure: ({ revision }) => revision },
                { head: say('Lecturas', 'Readings'), figure: ({ readings }) => figure(readings) },
              ]}
            />
            <Notice tone={gapMinutes > 0 ? 'warn' : 'info'}>
              {gapMinutes > 0
                ? say(
                    `Queda sin lectura: ${durationText(gapMinutes)}. Suba las correctas, o estímelas.`,
                    `Left without a reading: ${durationText(gapMinutes)}. Upload the right ones, or estimate them.`,
                  )
                : say(
                    'No queda ningún hueco: rigen las otras lecturas guardadas para esas horas.',
                    'No gap is left: the other readings that are stored for those times stand.',
                  )}{' '}
              {layers.some(({ month }) => isClosed(month)) &&
                say(
                  'Toca un mes cerrado, que habrá que reliquidar.',
                  'It touches a closed month, which will have to be resettled.',
                )}
            </Notice>
          </>
        )
      }
    </Confirm>
  );
}
