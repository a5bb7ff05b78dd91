import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { CoverageAnswer, MeterCoverage } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, NONE } from '../language/figures';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { spanText, timeText } from '../language/times';
import { TOOLS_FROM_ROWS } from '../parts/listing';
import { MonthPicker } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card, Title } from '../parts/sections';
import { Await, Badge, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { DayGrid } from './day-grid';
import { Estimate, lasting, Quality } from './quality';

export function CoveragePage(scope: Scope): VNode {
  const { me, path, month } = scope;
  const [onlyGaps, setOnlyGaps] = useState(false);
  const [dialog, open] = useDialog();
  const gapped =
    useQuery<CoverageAnswer>(withQuery(`${path}/coverage`, { month, gaps: true, limit: 1 })).data?.page!
      .total ?? 0;
  const list = useRemoteList<CoverageAnswer>(`${path}/coverage`, {
    pageSize: 20,
    search: scope.directory.loads.size >= TOOLS_FROM_ROWS ? scope.route.load : undefined,
    parameters: { month, gaps: (onlyGaps && gapped > 0) || undefined },
    controls: gapped > 0 && scope.directory.loads.size >= TOOLS_FROM_ROWS && (
      <label>
        <input type="checkbox" checked={onlyGaps} onChange={() => setOnlyGaps(!onlyGaps)} />
        {say(`Solo con huecos (${figure(gapped)})`, `Only with gaps (${figure(gapped)})`)}
      </label>
    ),
  });
  return (
    <>
      <Title
        text={tabName('coverage')}
        note={say(
          'Qué lecturas hay de cada medidor, día por día',
          'Which readings each meter has, day by day',
        )}
      >
        {gapped > 0 && me.may.includes('settle') && (
          <button onClick={() => open((close) => <Estimate scope={scope} onClose={close} />)}>
            {say('Estimar los huecos…', 'Estimate the gaps…')}
          </button>
        )}
        <MonthPicker {...scope} />
      </Title>
      {list.tools}
      <Await query={list.query}>
        {({ meters }) =>
          meters.length > 0 ? (
            <>
              <DayGrid meters={meters} pointName={scope.pointName} pager={list.pager} />
              <Meters scope={scope} meters={meters} />
              {meters.some(({ gapCount }) => gapCount > 0) && <Gaps scope={scope} meters={meters} />}
            </>
          ) : list.isFiltered ? (
            list.pager
          ) : (
            <Empty
              title={say('No hay medidores en servicio este mes', 'No meter is in service in this month')}
            />
          )
        }
      </Await>
      <Quality {...scope} />
      {dialog}
    </>
  );
}

interface OfMeters {
  scope: Scope;
  meters: MeterCoverage[];
}

function Meters({ scope: { contract, month, pointName }, meters }: OfMeters): VNode {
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
          {
            head: say('Medidor', 'Meter'),
            text: ({ meter }) => (
              <a href={hrefOf({ contract: contract.id, tab: 'readings', month, params: { meter } })}>
                {meter}
              </a>
            ),
          },
          {
            head: say('Punto', 'Point'),
            text: ({ point, role }) => (
              <Two under={role === 'backup' && say('Respaldo', 'Backup')}>
                {point
                  ? pointName(point)
                  : say(
                      'Ninguno: el contrato no lo usa este mes',
                      'None: the contract does not use it in this month',
                    )}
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
