import type { VNode } from 'preact';
import type { MeterRegister } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, NONE } from '../language/figures';
import { deadlineName, naming } from '../language/names';
import { say } from '../language/say';
import { dateText } from '../language/times';
import { Title } from '../parts/sections';
import { Await } from '../parts/states';
import { Table, Two } from '../parts/table';
import { tabName } from '../shell/pages';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';

type Meter = MeterRegister['meters'][number];

const resultName = naming<Meter['tests'][number]['result']>({
  accurate: ['Exacto', 'Accurate'],
  recalibrated: ['Recalibrado', 'Recalibrated'],
  inaccurate: ['Inexacto', 'Inaccurate'],
});

/** Each meter that has stood at a point, with its tests and what is due. */
export function MetersPage({ me, contract, route, path, pointName }: Scope): VNode {
  const query = useQuery<MeterRegister>(`${path}/meters`);
  const notice = (add: string): string => hrefOf({ contract: contract.id, tab: 'notices', params: { add } });
  const name = ({ meter, point, role }: Meter): VNode => (
    <Two under={`${pointName(point)}${role === 'backupMeter' ? say(', de respaldo', ', backup') : ''}`}>
      <a href={hrefOf({ contract: contract.id, tab: 'readings', month: route.month, params: { meter } })}>
        {meter}
      </a>
    </Two>
  );
  return (
    <>
      <Title
        text={tabName('meters')}
        note={say(
          'Sus pruebas, fallas y cambios se registran como avisos.',
          'Their tests, failures and replacements are given as notices.',
        )}
      >
        {me.may.includes('settle') && (
          <span>
            <a href={notice('meter-test')}>{say('Registrar una prueba', 'Enter a test')}</a> ·{' '}
            <a href={notice('meter-replaced')}>{say('Cambiar un medidor', 'Replace a meter')}</a>
          </span>
        )}
      </Title>
      <Await query={query}>
        {({ meters }) => (
          <div class="card">
            <Table
              label={tabName('meters')}
              rows={meters}
              pageSize={25}
              point={({ point }) => point}
              search={({ meter }) => meter}
              columns={[
                { head: say('Medidor', 'Meter'), text: name },
                { head: say('Factor', 'Factor'), figure: ({ meterFactor }) => figure(meterFactor) },
                {
                  head: say('En servicio', 'In service'),
                  text: ({ from, to }) =>
                    to
                      ? `${dateText(from)} – ${dateText(to)}`
                      : `${say('Desde el', 'Since')} ${dateText(from)}`,
                },
                {
                  head: say('Última prueba', 'Last test'),
                  text: ({ tests }) =>
                    tests.length > 0 ? (
                      <Two under={resultName(tests.at(-1)!.result)}>{dateText(tests.at(-1)!.at)}</Two>
                    ) : (
                      NONE
                    ),
                },
                meters.some(({ inaccurate }) => inaccurate.length > 0) && {
                  head: say('Declarado inexacto', 'Declared inaccurate'),
                  text: ({ inaccurate }) =>
                    inaccurate.map(({ from, to }) => `${dateText(from)} – ${dateText(to)}`).join(', ') ||
                    NONE,
                },
                { head: say('Próximo plazo', 'Next deadline'), text: nextDeadline },
              ]}
            />
          </div>
        )}
      </Await>
    </>
  );
}

function nextDeadline({ deadlines }: Meter): VNode | string {
  const [next] = deadlines.filter(({ metOn }) => !metOn).sort((a, b) => a.dueDate.localeCompare(b.dueDate));
  return next ? <Two under={deadlineName(next.kind)}>{dateText(next.dueDate)}</Two> : NONE;
}
