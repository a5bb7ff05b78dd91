import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { CoverageAnswer, MeterCoverage } from '../api/types';
import { useQuery } from '../api/use-query';
import { NONE } from '../language/figures';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { spanText, timeText } from '../language/times';
import { MonthPicker } from '../parts/month-picker';
import { Card, Title } from '../parts/sections';
import { Await, Badge, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';
import { DayGrid } from './day-grid';
import { Estimate, lasting, Quality } from './quality';

export function CoveragePage(scope: Scope): VNode {
  const { me, path, month } = scope;
  const coverage = useQuery<CoverageAnswer>(withQuery(`${path}/coverage`, { month }));
  const [isEstimating, setIsEstimating] = useState(false);
  const hasGaps = coverage.data?.meters.some(({ gapCount }) => gapCount > 0);
  // Time that is not over cannot be estimated, and a month is estimated whole or not at all.
  const isOver = coverage.data?.meters.every(({ total }) => total.upcoming === 0);
  return (
    <>
      <Title
        text={tabName('coverage')}
        note={say(
          'Qué lecturas hay de cada medidor, día por día',
          'Which readings each meter has, day by day',
        )}
      >
        {hasGaps && isOver && me.may.includes('settle') && (
          <button onClick={() => setIsEstimating(true)}>
            {say('Estimar los huecos…', 'Estimate the gaps…')}
          </button>
        )}
        <MonthPicker {...scope} />
      </Title>
      <Await query={coverage}>
        {({ meters }) =>
          meters.length === 0 ? (
            <Empty
              title={say('No hay medidores en servicio este mes', 'No meter is in service in this month')}
            />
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

function Meters({ scope: { contract, pointName }, meters }: OfMeters): VNode {
  const title = say('Medidores', 'Meters');
  const statusOf = ({ meter }: MeterCoverage): VNode | string => {
    const status = contract.meters.find((each) => each.meter === meter);
    if (!status) return NONE;
    return status.silent ? (
      <Badge tone="bad">{say('Sin reportar', 'Silent')}</Badge>
    ) : (
      <Badge tone="good">{say('Al día', 'Reporting')}</Badge>
    );
  };
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={meters}
        columns={[
          { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
          {
            head: say('Punto', 'Point'),
            text: ({ point, role }) => (
              <Two under={role === 'backup' && say('Respaldo', 'Backup')}>
                {point ? pointName(point) : NONE}
              </Two>
            ),
          },
          { head: say('Hoy', 'Today'), text: statusOf },
          {
            head: say('Última lectura', 'Last reading'),
            figure: ({ lastReading }) => (lastReading ? timeText(lastReading, contract.timeZone) : NONE),
          },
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
    <Card
      title={title}
      note={
        count > gaps.length &&
        say(`Los primeros ${gaps.length} de ${count}.`, `The first ${gaps.length} of ${count}.`)
      }
    >
      <Table
        label={title}
        rows={gaps}
        pageSize={12}
        columns={[
          { head: say('Medidor', 'Meter'), text: ({ meter }) => meter },
          {
            head: say('Cuándo', 'When'),
            text: ({ from, to }) => spanText(from, to, scope.contract.timeZone),
          },
          { head: say('Duración', 'Length'), figure: ({ intervals }) => lasting(intervals) },
        ]}
      />
    </Card>
  );
}
