import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { BankHistoryAnswer, BankMonth, Movement } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, isZero, mwh, NONE, wholeKwh } from '../language/figures';
import { movementName, periodName } from '../language/names';
import { say } from '../language/say';
import { monthAbbreviation, monthText, monthTitle, shortMonth } from '../language/times';
import { MonthPicker } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { kwhIn, periodsIn } from './lots';

const MONTHS_SHOWN = 13;
const KINDS: Movement['kind'][] = ['deposit', 'compensation', 'repayment', 'sale', 'carry-over', 'lapse'];

export function History(scope: Scope): VNode {
  const { path, month, months, route } = scope;
  // The latest year, or the year around an older month.
  const all = months.filter(({ until }) => until).map((each) => each.month);
  const first = Math.max(Math.min(all.length - MONTHS_SHOWN, all.indexOf(month)), 0);
  const range = all.slice(first, first + MONTHS_SHOWN);
  const history = useQuery<BankHistoryAnswer>(
    withQuery(`${path}/bank/history`, { from: range[0], to: range.at(-1), innerLimit: 0 }),
  );
  const title = say('Saldo y movimientos por mes', 'Balance and movements by month');
  return (
    <Await query={history}>
      {({ months: shown }) =>
        shown.length > 0 && (
          <>
            <Card
              title={title}
              note={say('La gráfica en MWh, la tabla en kWh.', 'The chart in MWh, the table in kWh.')}
            >
              <Bars months={shown} />
              <Table
                label={title}
                rows={shown.toReversed()}
                isMarked={(row) => row.month === month}
                columns={[
                  {
                    head: say('Mes', 'Month'),
                    text: (row) => (
                      <span class="unbroken">
                        <a href={hrefOf({ ...route, month: row.month })}>{monthTitle(row.month)}</a>
                        {!row.closed && <span class="muted"> · {say('provisional', 'provisional')}</span>}
                      </span>
                    ),
                  },
                  ...KINDS.filter((kind) => shown.some(({ movedKwh }) => !isZero(movedKwh[kind]))).map(
                    (kind): Column<BankMonth> => ({
                      head: movementName({ kind }),
                      figure: ({ movedKwh }) => wholeKwh(movedKwh[kind]),
                    }),
                  ),
                  {
                    head: say('Saldo', 'Balance'),
                    figure: ({ totalKwh }) => <strong>{figure(totalKwh, 0)}</strong>,
                  },
                ]}
              />
            </Card>
            <Movements {...scope} />
          </>
        )
      }
    </Await>
  );
}

/** The table under it has the same totals, for those who cannot see it. */
function Bars({ months }: { months: BankMonth[] }): VNode {
  const highest = Math.max(...months.map(({ totalKwh }) => Number(totalKwh)), 1);
  const periods = periodsIn(months.flatMap(({ lots }) => lots));
  return (
    <div aria-hidden="true">
      <p class="legend">
        {periods.map((period) => (
          <span key={period}>
            <i class={`swatch ${period}`} /> {periodName(period)}
          </span>
        ))}
      </p>
      <div class="bars bank">
        {months.map(({ month, lots, totalKwh }, place) => (
          <div key={month} class="bar">
            <div class="pile">
              <span class="bar-value">{mwh(totalKwh)}</span>
              {periods.toReversed().map((period) => (
                <i
                  key={period}
                  class={period}
                  title={`${shortMonth(month)} · ${periodName(period)}: ${mwh(kwhIn(lots, period))} MWh`}
                  style={{ height: `${(Number(kwhIn(lots, period)) / highest) * 100}%` }}
                />
              ))}
            </div>
            <span>{monthAbbreviation(month)}</span>
            {(place === 0 || month.endsWith('-01')) && <b>{month.slice(0, 4)}</b>}
          </div>
        ))}
      </div>
    </div>
  );
}

function Movements(scope: Scope): VNode {
  const list = useRemoteList<BankHistoryAnswer>(`${scope.path}/bank/history`, {
    pageSize: 15,
    parameters: { from: scope.month, to: scope.month },
  });
  const title = say(`Movimientos de ${monthText(scope.month)}`, `Movements in ${monthText(scope.month)}`);
  return (
    <Card
      title={title}
      note={say(
        'Entre periodos y meses se conserva el valor, no la energía (XV.3).',
        'Across periods and months value is kept, not energy (XV.3).',
      )}
      controls={<MonthPicker {...scope} />}
    >
      {list.tools}
      <Await query={list.query}>
        {({ months: [{ movements = [] } = {}] }) =>
          movements.length === 0 ? (
            !list.isFiltered && (
              <Empty title={say('Sin movimientos en este mes', 'No movements in this month')} />
            )
          ) : (
            <Table
              label={title}
              rows={movements}
              columns={[
                { head: say('Movimiento', 'Movement'), text: movementName },
                {
                  head: say('Lote', 'Lot'),
                  text: ({ lot }) => `${shortMonth(lot.month)} · ${periodName(lot.period)}`,
                },
                { head: say('kWh del lote', 'kWh of the lot'), figure: ({ kwh }) => figure(kwh, 3) },
                {
                  head: say('Compensa a', 'Compensates'),
                  text: (each) =>
                    each.kind === 'compensation'
                      ? `${scope.pointName(each.point)} · ${periodName(each.period)}`
                      : NONE,
                },
                {
                  head: say('Razón', 'Ratio'),
                  figure: (each) =>
                    each.kind === 'compensation' ? (
                      <Two under={each.formula}>{figure(each.ratio, 6)}</Two>
                    ) : (
                      NONE
                    ),
                },
                {
                  head: say('kWh compensados', 'kWh compensated'),
                  figure: (each) => (each.kind === 'compensation' ? figure(each.compensatedKwh, 3) : NONE),
                },
              ]}
            />
          )
        }
      </Await>
      {list.pager}
    </Card>
  );
}
