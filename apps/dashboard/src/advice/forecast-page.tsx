import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { BankHistoryAnswer, ForecastAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { MonthChart, type MonthLine } from '../charts/month-chart';
import { less, mwh, pesos, sum } from '../language/figures';
import { energyName, tabName } from '../language/names';
import { say } from '../language/say';
import { monthText, monthTitle, shortMonth } from '../language/times';
import { AmountField, MonthField, Select } from '../parts/fields';
import { Form } from '../parts/form';
import { Card, Figures, Title } from '../parts/sections';
import { type Column, Table } from '../parts/table';
import { go } from '../shell/route';
import type { Scope } from '../shell/scope';
import '../charts/bars.css';
import { type Flow, flowName, FLOWS } from './flows';
import { Lots } from './lots';
import { Computed, Method, NoWholeMonth, Warnings, WhenAsked, wholeMonths } from './parts';

type Coming = ForecastAnswer['usual']['months'][number];

const PAST_MONTHS_SHOWN = 12;
const COLOURS = { dry: 'faltante', usual: 'wheeled', wet: 'info' };

export function ForecastPage(scope: Scope): VNode {
  return (
    <>
      <Title
        text={tabName('forecast')}
        note={say(
          'El banco y los pagos que vienen, en un año seco, uno normal y uno húmedo',
          'The bank and the payments to come, in a dry, a usual and a wet year',
        )}
      />
      {wholeMonths(scope).length === 0 ? (
        <NoWholeMonth />
      ) : (
        <WhenAsked scope={scope}>
          <Forecast {...scope} />
        </WhenAsked>
      )}
    </>
  );
}

function Forecast(scope: Scope): VNode {
  const { through, gwh } = scope.route.params ?? {};
  const address = (lots: boolean): string =>
    withQuery(`${scope.path}/forecast`, { through, gwh, lots, innerLimit: 0 });
  const query = useQuery<ForecastAnswer>(address(false), { live: false });
  return (
    <>
      <Assumptions key={`${through} ${gwh}`} scope={scope} usual={query.data?.usual.months} />
      <Computed query={query}>
        {(forecast) => (
          <>
            <Figures
              of={FLOWS.map((flow) => {
                const net = sum(forecast[flow].months.map(({ billed }) => billed));
                return {
                  label: `${flowName(flow)}: ${net.startsWith('-') ? say('CFE paga, neto', 'CFE pays, net') : say('se paga a CFE, neto', 'CFE is paid, net')}`,
                  value: pesos(net.replace('-', '')),
                  note: `${shortMonth(forecast.from)} – ${shortMonth(forecast.through)}, ${say('antes de IVA', 'before IVA')}`,
                };
              })}
            />
            <Warnings lines={forecast.warnings} />
            <Charts scope={scope} forecast={forecast} />
            <YearEnds {...forecast} />
            <WhenAsked key={address(true)} scope={scope}>
              <Lots address={address(true)} />
            </WhenAsked>
            <Months {...forecast} />
            <Method title={say('Lo que se supuso', 'What was assumed')} lines={forecast.assumptions} />
          </>
        )}
      </Computed>
    </>
  );
}

function Assumptions({ scope: { route }, usual = [] }: { scope: Scope; usual?: Coming[] }): VNode {
  const given = route.params ?? {};
  const [through, setThrough] = useState(given.through ?? '');
  const [gwh, setGwh] = useState(
    () =>
      Object.fromEntries(given.gwh?.split(',').map((each) => each.split('=')) ?? []) as Record<
        string,
        string
      >,
  );
  const months = [...new Set([...usual.map(({ month }) => month), ...Object.keys(gwh)])]
    .filter((month) => !through || month <= through)
    .sort();
  const own = months.filter((month) => gwh[month]).map((month) => `${month}=${gwh[month]}`);
  return (
    <details class="card padded" open={!!(given.through ?? given.gwh)}>
      <summary>
        {say(
          'Cambiar el horizonte o dar su propia generación',
          'Change the horizon, or give your own generation',
        )}
      </summary>
      <Form onSubmit={() => go({ ...route, params: { through, gwh: own.join() } })}>
        <div class="fields compact">
          <MonthField
            isWide
            label={say('Hasta', 'Through')}
            hint={say('Si no, hasta el fin del año del banco.', "Otherwise to the bank year's end.")}
            value={through}
            onChange={setThrough}
          />
          {months.map((month) => (
            <AmountField
              key={month}
              label={monthTitle(month)}
              unit="GWh"
              placeholder={(
                Number(usual.find((each) => each.month === month)?.deliveredKwh ?? 0) / 1e6
              ).toFixed(2)}
              value={gwh[month] ?? ''}
              onChange={(value) => setGwh({ ...gwh, [month]: value })}
            />
          ))}
        </div>
        <div class="row">
          <button class="primary">{say('Pronosticar', 'Forecast')}</button>
          <span class="muted small">
            {say(
              'La generación que usted dé vale para los tres años.',
              'The generation that you give holds in all three years.',
            )}
          </span>
        </div>
      </Form>
    </details>
  );
}

function Charts({ scope, forecast }: { scope: Scope; forecast: ForecastAnswer }): VNode {
  const past = scope.months.filter(({ month }) => month < forecast.from).slice(-PAST_MONTHS_SHOWN);
  const bank = useQuery<BankHistoryAnswer>(
    withQuery(`${scope.path}/bank/history`, { from: past[0]?.month, to: past.at(-1)?.month, innerLimit: 0 }),
  ).data;
  const months = [...past, ...forecast.usual.months].map(({ month }) => month);
  const millions = (value: string | undefined): number | undefined =>
    value ? Number(value) / 1e6 : undefined;
  const chart = (
    title: string,
    name: keyof Coming & `${string}${'Kwh' | 'billed'}`,
    real: (string | undefined)[],
  ): VNode => {
    const [dry, usual, wet] = FLOWS.map((flow): MonthLine => ({
      name: flowName(flow),
      colour: COLOURS[flow],
      isDashed: flow !== 'usual',
      values: [...past.map(() => undefined), ...forecast[flow].months.map((each) => millions(each[name]))],
    })) as [MonthLine, MonthLine, MonthLine];
    const known = { name: say('Real', 'Actual'), colour: 'ink', values: real.map(millions) };
    return (
      <Card title={title}>
        <MonthChart
          label={title}
          months={months}
          first={forecast.from}
          lines={[...(real.length > 0 ? [known] : []), dry, usual, wet]}
          band={[dry, wet]}
        />
      </Card>
    );
  };
  return (
    <div class="halves">
      {chart(
        say('Generación, GWh', 'Generation, GWh'),
        'deliveredKwh',
        past.map(({ energyKwh }) => energyKwh?.generated),
      )}
      {chart(
        say('Saldo del banco, GWh', "The bank's balance, GWh"),
        'bankKwh',
        past.map(({ month }) => bank?.months.find((each) => each.month === month)?.totalKwh),
      )}
      {chart(
        say('Suministro normal, GWh', 'Normal supply, GWh'),
        'normalSupplyKwh',
        past.map(({ energyKwh: kwh }) =>
          kwh ? less(sum([kwh.faltante, kwh.complementaria]), kwh.compensated) : undefined,
        ),
      )}
      {chart(
        say('Pago neto a CFE, millones de pesos', 'Net payment to CFE, million pesos'),
        'billed',
        past.map(({ totals }) =>
          totals
            ? less(sum([totals.permisionario.subtotal, totals.loads.subtotal]), totals.suministrador.subtotal)
            : undefined,
        ),
      )}
    </div>
  );
}

function YearEnds(forecast: ForecastAnswer): VNode | null {
  const rows = FLOWS.flatMap((flow) => forecast[flow].yearEnds.map((end) => ({ flow, ...end })));
  const title = say('Al fin del año del banco', "At the bank year's end");
  return rows.length === 0 ? null : (
    <Card title={title}>
      <Table
        label={title}
        rows={rows.sort((a, b) => a.month.localeCompare(b.month))}
        columns={[
          {
            head: say('Escenario', 'Scenario'),
            text: ({ flow, month }) => `${flowName(flow)}, ${monthText(month)}`,
          },
          { head: say('Se traspasa, MWh', 'Carried over, MWh'), figure: ({ carriedKwh }) => mwh(carriedKwh) },
          { head: say('Se vende, MWh', 'Sold, MWh'), figure: ({ soldKwh }) => mwh(soldKwh) },
          {
            head: say('Importe de la venta', 'The sale brings'),
            figure: ({ saleAmount }) => pesos(saleAmount),
          },
          { head: say('Caduca, MWh', 'Lapses, MWh'), figure: ({ lapsedKwh }) => mwh(lapsedKwh) },
        ]}
      />
    </Card>
  );
}

function Months(forecast: ForecastAnswer): VNode {
  const [flow, setFlow] = useState<Flow>('usual');
  const { months } = forecast[flow];
  const title = say('Mes por mes', 'Month by month');
  const energy = (head: string, name: keyof Coming & `${string}Kwh`): Column<Coming> => ({
    head,
    figure: (row) => mwh(row[name]),
    foot: name !== 'bankKwh' && mwh(sum(months.map((row) => row[name]))),
  });
  return (
    <Card
      title={title}
      note={say('Energía en MWh; pesos antes de IVA.', 'Energy in MWh; pesos before IVA.')}
      controls={
        <Select
          isBare
          label={say('Escenario', 'Scenario')}
          value={flow}
          choices={FLOWS.map((each) => [each, flowName(each)])}
          onChange={(chosen) => setFlow(chosen as Flow)}
        />
      }
    >
      <Table
        label={title}
        rows={months}
        pageSize={24}
        columns={[
          { head: say('Mes', 'Month'), text: ({ month }) => shortMonth(month), foot: 'Total' },
          energy(energyName('generated'), 'deliveredKwh'),
          energy(energyName('wheeled'), 'wheeledKwh'),
          energy(energyName('compensated'), 'compensatedKwh'),
          energy(energyName('normalSupply'), 'normalSupplyKwh'),
          energy(say('Vendida', 'Sold'), 'soldKwh'),
          energy(say('Banco', 'Bank'), 'bankKwh'),
          {
            head: say('Pago neto a CFE', 'Net payment to CFE'),
            figure: ({ billed }) => <strong>{pesos(billed)}</strong>,
            foot: pesos(sum(months.map(({ billed }) => billed))),
          },
        ]}
      />
    </Card>
  );
}
