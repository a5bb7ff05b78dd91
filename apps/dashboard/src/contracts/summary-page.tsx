import type { VNode } from 'preact';
import type { MonthSummary } from '../api/types';
import { SettleButtons } from '../billing/settle';
import { figure, mwh, NONE, pesos } from '../language/figures';
import { energyName } from '../language/names';
import { say } from '../language/say';
import { monthTitle, shortMonth, timeText } from '../language/times';
import { MonthStatus } from '../parts/month-picker';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table } from '../parts/table';
import { WhoseSelect } from '../parts/whose';
import { hrefOf } from '../shell/route';
import { hasFigures, type Scope } from '../shell/scope';
import { concernsOf } from './attention';
import { Concerns, usePending } from './concerns';

export function SummaryPage(scope: Scope): VNode {
  const { contract, months, path, pointName } = scope;
  const { bank, meters, closedThrough, timeZone } = contract;
  const pending = usePending([contract], path);
  return (
    <>
      <Title text={contract.name ?? contract.id} note={contract.id}>
        <SettleButtons scope={scope} month={contract.closableMonths[0]} />
      </Title>
      <Figures
        of={[
          {
            label: say('En el banco', 'In the bank'),
            ...(bank
              ? {
                  value: mwh(bank.totalKwh),
                  unit: 'MWh',
                  note: `${say('Al', 'As of')} ${timeText(bank.until, timeZone)}`,
                }
              : { value: NONE }),
          },
          {
            label: say('Valor del banco', "The bank's value"),
            value: pesos(bank?.value),
            note: say('Suministro que puede ahorrar', 'The supply that it can save'),
          },
          {
            label: say('Cerrado hasta', 'Closed through'),
            value: closedThrough ? shortMonth(closedThrough) : NONE,
          },
          {
            label: say('Medidores al día', 'Meters reporting'),
            value: figure(meters.filter(({ silent }) => !silent).length),
            unit: `${say('de', 'of')} ${figure(meters.length)}`,
          },
        ]}
      />
      <Card title={say('Requiere atención', 'Needs attention')} controls={<WhoseSelect />}>
        <Await query={pending}>{(answer) => <Concerns of={concernsOf(contract, answer, pointName)} />}</Await>
      </Card>
      <Card
        title={say('Meses', 'Months')}
        note={say(
          'Energía en MWh. Lo que paga cada parte, con IVA; preliminar en los meses abiertos.',
          'Energy in MWh. What each party pays, with IVA; a preview in open months.',
        )}
      >
        {months.length > 0 ? (
          <Months {...scope} />
        ) : (
          <Empty title={say('Aún no hay lecturas', 'There are no readings yet')} />
        )}
      </Card>
    </>
  );
}

function Months({ contract, months }: Scope): VNode {
  const energy = (name: 'generated' | 'wheeled' | 'sobrante' | 'faltante'): Column<MonthSummary> => ({
    head: energyName(name),
    figure: ({ energyKwh }) => (energyKwh ? mwh(energyKwh[name]) : NONE),
  });
  return (
    <Table
      label={say('Meses', 'Months')}
      rows={months
        .map((month) => (hasFigures(month) ? month : { ...month, totals: null, energyKwh: null }))
        .toReversed()}
      pageSize={18}
      columns={[
        {
          head: say('Mes', 'Month'),
          text: ({ month }) => (
            <a class="unbroken" href={hrefOf({ contract: contract.id, tab: 'statement', month })}>
              {monthTitle(month)}
            </a>
          ),
        },
        { head: say('Estado', 'Status'), text: (month) => <MonthStatus of={month} /> },
        ...(['generated', 'wheeled', 'sobrante', 'faltante'] as const).map(energy),
        { head: 'Permisionario', figure: ({ totals }) => pesos(totals?.permisionario.total) },
        { head: 'Suministrador', figure: ({ totals }) => pesos(totals?.suministrador.total) },
        { head: say('Cargas', 'Loads'), figure: ({ totals }) => pesos(totals?.loads.total) },
        months.some(({ totals }) => totals?.socios) && {
          head: 'Socios',
          figure: ({ totals }) => pesos(totals?.socios?.total),
        },
      ]}
    />
  );
}
