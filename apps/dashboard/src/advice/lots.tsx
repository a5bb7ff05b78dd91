import type { VNode } from 'preact';
import type { ForecastAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, percent, pesos } from '../language/figures';
import { namesIn, periodName } from '../language/names';
import { capitalized, say } from '../language/say';
import { shortMonth } from '../language/times';
import { Card } from '../parts/sections';
import { Badge, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { flowName, FLOWS } from './flows';
import { Computed } from './parts';

type Lot = NonNullable<ForecastAnswer['lots']>[number];

const word = namesIn('adviceWord');
const TONES = { keep: 'good', sell: 'warn', depends: 'info', either: 'plain' } as const;

/** It is asked for apart, since each lot takes up to three more runs of the forecast. */
export function Lots({ address }: { address: string }): VNode {
  const title = say('¿Vender o guardar cada lote?', 'Sell each lot, or keep it?');
  return (
    <Card
      title={title}
      note={say(
        'Lo que se cobraría hoy por él, frente a lo que ahorra si se guarda en cada escenario.',
        'What it sells for today, against what it saves if it is kept in each scenario.',
      )}
    >
      <Computed query={useQuery<ForecastAnswer>(address, { live: false })}>
        {({ lots }) =>
          !lots?.length ? (
            <Empty title={say('El banco está vacío', 'The bank is empty')} />
          ) : (
            <Table
              label={title}
              rows={lots}
              pageSize={15}
              columns={[
                {
                  head: say('Lote', 'Lot'),
                  text: ({ month, period, kwh }) => (
                    <Two
                      under={`${figure(kwh, 0)} kWh`}
                    >{`${shortMonth(month)} · ${periodName(period)}`}</Two>
                  ),
                },
                { head: say('Vendido hoy', 'Sold today'), figure: ({ saleValue }) => pesos(saleValue) },
                ...FLOWS.map((flow): Column<Lot> => ({
                  head: flowName(flow),
                  figure: (lot) => (
                    <Two under={`${say('se usa el', 'used:')} ${percent(lot[flow].usedKwh, lot.kwh)}`}>
                      {pesos(lot[flow].worth)}
                    </Two>
                  ),
                })),
                {
                  head: say('Consejo', 'Advice'),
                  text: ({ carried, advice }) =>
                    carried ? (
                      <span class="muted">{capitalized(word('carried'))}</span>
                    ) : (
                      <Badge tone={TONES[advice]}>{capitalized(word(advice))}</Badge>
                    ),
                },
              ]}
            />
          )
        }
      </Computed>
    </Card>
  );
}
