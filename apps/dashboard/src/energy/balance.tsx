import type { VNode } from 'preact';
import type { KwhByPeriod, StatementSums, StatementView } from '../api/types';
import { type BarRow, Bars } from '../charts/bars';
import { figure, isZero, less, percent, sum } from '../language/figures';
import { energyName } from '../language/names';
import { say } from '../language/say';
import { Card } from '../parts/sections';

export const kwhOf = (byPeriod: KwhByPeriod): string => sum(Object.values(byPeriod));

/** Its name is also its colour's. */
type Part = readonly [name: Parameters<typeof energyName>[0], kwh: string];

/** Where every kWh of the plant went, and where every kWh of the loads came from. */
export function Balance({ source, sums }: Pick<StatementView, 'source'> & { sums: StatementSums }): VNode {
  const { requested, undeliverable, unreceivable } = source.emergencyKwh;
  const wheeled = kwhOf(sums.wheeledKwh);
  return (
    <div class="halves">
      <Sides
        title={say('A dónde fue la generación', 'Where the generation went')}
        wholes={[
          ['generated', sum([kwhOf(source.deliveredKwh), source.testKwh])],
          ['emergencyCovered', unreceivable],
        ]}
        parts={[
          ['wheeled', wheeled],
          ['losses', kwhOf(source.lossesKwh)],
          ['sobrante', kwhOf(source.sobranteKwh)],
          ['emergencySold', sum([requested, undeliverable])],
          ['test', source.testKwh],
        ]}
      />
      <Sides
        title={say('De dónde vino el consumo', 'Where the consumption came from')}
        wholes={[['measured', kwhOf(sums.measuredKwh)]]}
        parts={[
          ['wheeled', wheeled],
          ['compensated', kwhOf(sums.compensatedKwh)],
          ['uncovered', less(kwhOf(sums.faltanteKwh), kwhOf(sums.compensatedKwh))],
          ['complementaria', kwhOf(sums.complementariaKwh)],
        ]}
      />
    </div>
  );
}

function Sides({ title, wholes, parts }: { title: string; wholes: Part[]; parts: Part[] }): VNode {
  const total = sum(wholes.map(([, kwh]) => kwh));
  const endToEnd = (side: Part[], isTotal: boolean): BarRow[] => {
    let reached = '0';
    return side
      .filter(([, kwh], place) => place === 0 || !isZero(kwh))
      .map(([name, kwh]) => ({
        label: (
          <>
            {energyName(name)} {!isTotal && <span class="muted small">{percent(kwh, total)}</span>}
          </>
        ),
        from: reached,
        to: (reached = sum([reached, kwh])),
        colour: name === 'generated' || name === 'measured' ? 'muted' : name,
        text: figure(kwh, 0),
        isTotal,
      }));
  };
  return (
    <Card title={title} note={say('En kWh.', 'In kWh.')}>
      <Bars label={title} rows={[...endToEnd(wholes, true), ...endToEnd(parts, false)]} />
    </Card>
  );
}
