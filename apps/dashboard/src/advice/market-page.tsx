import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { MarketChoiceAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { MonthChart } from '../charts/month-chart';
import { figure, mwh, NONE, pesos, signedPesos } from '../language/figures';
import { naming, tabName } from '../language/names';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { AmountField, ChoiceField, DateField } from '../parts/fields';
import { Form } from '../parts/form';
import { Card, Figures, Title } from '../parts/sections';
import { Loading } from '../parts/states';
import { Table, Two } from '../parts/table';
import { go, hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { flowName, FLOWS } from './flows';
import { Method, NoWholeMonth, PartyChanges, Warnings, wholeMonths } from './parts';

const RATES = ['transmission', 'distribution', 'operation', 'ancillary'] as const;
const ASKED = [...RATES, 'exemptFrom', 'flow'] as const;

const EXAMPLE_RATES = { transmission: '0.18', distribution: '0.10', operation: '0.01', ancillary: '0.006' };

const rateName = naming<(typeof RATES)[number]>({
  transmission: ['Transmisión', 'Transmission'],
  distribution: ['Distribución', 'Distribution'],
  operation: ['Operación del CENACE', "CENACE's operation"],
  ancillary: ['Servicios conexos', 'Ancillary services'],
});

export function MarketPage(scope: Scope): VNode {
  return (
    <>
      <Title
        text={tabName('market')}
        note={say(
          'Conservar el convenio hasta octubre de 2028, pidiendo migrar, o pagar el cargo de mercado desde octubre de 2026',
          'Keep the convenio until October 2028 by applying to migrate, or pay the market charge from October 2026',
        )}
      />
      {wholeMonths(scope).length === 0 ? (
        <NoWholeMonth />
      ) : (
        <Choice key={JSON.stringify(scope.route.params)} {...scope} />
      )}
    </>
  );
}

function Choice(scope: Scope): VNode {
  const { path, route } = scope;
  const asked = Object.fromEntries(ASKED.map((name) => [name, route.params?.[name]]));
  const isAsked = RATES.every((name) => asked[name]);
  const query = useQuery<MarketChoiceAnswer>(isAsked ? withQuery(`${path}/market-choice`, asked) : null, {
    live: false,
  });
  const [typed, setTyped] = useState(asked);
  const field = (
    name: (typeof ASKED)[number],
  ): { name: string; value: string; onChange: (value: string) => void } => ({
    name,
    value: typed[name] ?? '',
    onChange: (value) => setTyped({ ...typed, [name]: value }),
  });
  const submit = (): void =>
    ASKED.every((name) => typed[name] === asked[name]) ? query.retry() : go({ ...route, params: typed });
  return (
    <>
      <Card
        title={say('Tarifas del cargo de mercado', "The market charge's rates")}
        note={say(
          'El acuerdo que lo creó no las fija: escriba las que espere pagar.',
          'The agreement that set it gives none: type those that you expect.',
        )}
      >
        <div class="padded">
          <Form error={query.error} onSubmit={submit}>
            <div class="fields">
              {RATES.map((name) => (
                <AmountField key={name} isRequired label={rateName(name)} unit="$/kWh" {...field(name)} />
              ))}
              <DateField
                label={say('Primer día de la exención', "The exemption's first day")}
                hint={say('Si es posterior al 19 de octubre de 2026.', 'If it is after 19 October 2026.')}
                {...field('exemptFrom')}
              />
              <ChoiceField
                label={say('Escenario', 'Scenario')}
                blank={flowName('usual')}
                choices={FLOWS.filter((flow) => flow !== 'usual').map((flow) => [flow, flowName(flow)])}
                {...field('flow')}
              />
            </div>
            <div class="row">
              <button class="primary">{say('Comparar', 'Compare')}</button>
              {!isAsked && (
                <a href={hrefOf({ ...route, params: EXAMPLE_RATES })}>
                  {say('Ver un ejemplo, con tarifas inventadas', 'See an example, with invented rates')}
                </a>
              )}
            </div>
          </Form>
        </div>
      </Card>
      {isAsked && !query.data && !query.error && <Loading text={say('Calculando…', 'Computing…')} />}
      {query.data && <Comparison scope={scope} choice={query.data} />}
    </>
  );
}

function Comparison({ scope, choice }: { scope: Scope; choice: MarketChoiceAnswer }): VNode {
  const { months, convenio, market, difference, breakEvenRate } = choice;
  const names = {
    convenio: say('Con el convenio', 'Under the convenio'),
    market: say('Con el cargo de mercado', 'Under the market charge'),
  };
  const title = say(
    'Factura del permisionario, millones de pesos',
    "The permisionario's invoice, million pesos",
  );
  return (
    <>
      <Figures
        of={[
          { label: names.convenio, value: pesos(convenio), note: say('Antes de IVA', 'Before IVA') },
          { label: names.market, value: pesos(market), note: say('Antes de IVA', 'Before IVA') },
          {
            label: difference.startsWith('-')
              ? say('El cargo de mercado ahorra', 'The market charge saves')
              : say('El convenio ahorra', 'The convenio saves'),
            value: pesos(difference.replace('-', '')),
          },
          {
            label: say('Cuestan lo mismo a', 'They cost the same at'),
            value: breakEvenRate ? figure(breakEvenRate) : NONE,
            unit: '$/kWh',
            note: say('Las cuatro tarifas juntas', 'The four rates together'),
          },
        ]}
      />
      <Warnings lines={choice.warnings} />
      <Card title={title}>
        <MonthChart
          label={title}
          months={months.map(({ month }) => month)}
          lines={(['convenio', 'market'] as const).map((name) => ({
            name: names[name],
            colour: name === 'market' ? 'faltante' : 'wheeled',
            isDashed: name === 'market',
            values: months.map((each) => Number(each[name]) / 1e6),
          }))}
        />
      </Card>
      <Card title={say('Con el cargo de mercado, por parte', 'Under the market charge, by party')}>
        <PartyChanges scope={scope} parties={choice.parties} />
      </Card>
      <Card title={say('Mes por mes', 'Month by month')}>
        <Table
          label={say('Mes por mes', 'Month by month')}
          rows={months}
          pageSize={13}
          columns={[
            {
              head: say('Mes', 'Month'),
              text: ({ month, forecast }) => (
                <Two under={!forecast && say('Con lecturas reales', 'On real readings')}>
                  {shortMonth(month)}
                </Two>
              ),
            },
            {
              head: say('Porteada, MWh', 'Transported, MWh'),
              figure: ({ transportedKwh }) => mwh(transportedKwh),
            },
            { head: names.convenio, figure: (row) => pesos(row.convenio) },
            { head: names.market, figure: (row) => pesos(row.market) },
            {
              head: say('Diferencia', 'Difference'),
              figure: (row) => <strong>{signedPesos(row.difference)}</strong>,
            },
          ]}
        />
      </Card>
      <Method title={say('Lo que se supuso', 'What was assumed')} lines={choice.assumptions} />
    </>
  );
}
