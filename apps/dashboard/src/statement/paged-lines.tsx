import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Line, StatementSums } from '../api/types';
import { figure, pesos, sum } from '../language/figures';
import { lineName, naming } from '../language/names';
import { say } from '../language/say';
import { grouped } from '../parts/grouped';
import { Icon } from '../parts/icon';
import { CurrentDirectory } from '../shell/directory';
import { Lines, type LinesScope } from './lines';
import './statement.css';

export const payersName = naming<Line['payer']>({
  permisionario: ['Paga el permisionario', 'The permisionario pays'],
  suministrador: ['Paga el suministrador', 'The suministrador pays'],
  load: ['Pagan las cargas', 'The loads pay'],
  socio: ['Pagan los socios', 'The socios pay'],
});

const payerName = naming<Line['payer']>({
  permisionario: ['Paga el permisionario', 'The permisionario pays'],
  suministrador: ['Paga el suministrador', 'The suministrador pays'],
  load: ['Paga la carga', 'The load pays'],
  socio: ['Paga el socio', 'The socio pays'],
});

/** A whole statement goes by payer. A part of one goes by load, since its payers' totals would be no one's bill. */
export function PagedLines({
  lines,
  isPart,
  scope,
}: {
  lines: Line[];
  isPart: boolean;
  scope: LinesScope;
}): VNode {
  if (!isPart) return <Lines lines={lines} scope={scope} />;
  const points = [...grouped(lines, ({ point }) => point)].sort(
    ([a], [b]) => Number(a !== null) - Number(b !== null),
  );
  const payers = (['permisionario', 'suministrador', 'load', 'socio'] as const).filter((payer) =>
    lines.some((line) => line.payer === payer),
  );
  return (
    <div class="by-load">
      {lines.length > 0 && (
        <p aria-hidden="true">
          <span>{say('Carga', 'Load')}</span>
          {payers.map((payer) => (
            <span key={payer} class="figure">
              {payerName(payer)}
            </span>
          ))}
        </p>
      )}
      {points.map(([point, own]) => (
        <PointLines key={point} {...{ point, payers, scope }} lines={own} isAlone={points.length === 1} />
      ))}
    </div>
  );
}

interface PointProps {
  point: string | null;
  lines: Line[];
  payers: Line['payer'][];
  isAlone: boolean;
  scope: LinesScope;
}

function PointLines({ point, lines, payers, isAlone, scope }: PointProps): VNode {
  const directory = useContext(CurrentDirectory);
  const [isToggled, setToggled] = useState<boolean>();
  const isOpen = isToggled ?? isAlone;
  const socio = lines.find((line) => line.socio)?.socio;
  const under = [point !== scope.pointName(point ?? '') && point, socio && directory.socios.get(socio)];
  return (
    <details open={isOpen} onToggle={({ currentTarget: { open } }) => open !== isOpen && setToggled(open)}>
      <summary>
        <Icon name="right" />
        <span>
          {point ? scope.pointName(point) : say('Todo el contrato', 'The whole contract')}
          <span class="under">{under.filter(Boolean).join(' · ')}</span>
        </span>
        {payers.map((payer) => {
          const own = lines.filter((line) => line.payer === payer);
          return (
            <span key={payer} class="figure" data-head={payerName(payer)}>
              {own.length > 0 && pesos(sum(own.map(({ amount }) => amount)))}
            </span>
          );
        })}
      </summary>
      {isOpen && <Lines lines={lines} scope={scope} />}
    </details>
  );
}

/** Lines summed by code, under each kind of payer. */
export function LineSums({ sums }: { sums: StatementSums['lines'] }): VNode {
  return (
    <div class="lines sums">
      {[...grouped(sums, ({ payer }) => payer)].map(([payer, own]) => (
        <div key={payer}>
          <h3>
            <span>{payersName(payer)}</span>
            <span class="figure">{pesos(sum(own.map(({ amount }) => amount)))}</span>
          </h3>
          {own.map(({ code, count, amount }) => (
            <p key={code}>
              <span>
                {lineName(code)} {count > 1 && <span class="muted unbroken">× {figure(count)}</span>}
              </span>
              <span class="figure">{pesos(amount)}</span>
            </p>
          ))}
        </div>
      ))}
    </div>
  );
}
