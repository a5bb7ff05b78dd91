import type { VNode } from 'preact';
import type { SocioStatement } from '../api/types';
import { figure, pesos } from '../language/figures';
import { say } from '../language/say';
import { monthAbbreviation, shortMonth } from '../language/times';
import { figureName } from './saving-columns';

const MONTHS_SHOWN = 13;
const FROM_THE_TOP = ['saving', 'charged', 'normalSupply'] as const;

/**
 * Each pile is what a month would have cost with CFE alone: what was paid, and the saving on top. Where the
 * saving is negative, it is what was paid. The table under it has the same figures, for those who cannot see it.
 */
export function SavingsChart({ history }: Pick<SocioStatement, 'history'>): VNode {
  const months = history.slice(-MONTHS_SHOWN);
  const size = (amount: string): number => Math.max(Number(amount), 0);
  const highest = Math.max(
    ...months.map((row) => FROM_THE_TOP.reduce((all, name) => all + size(row[name]), 0)),
    1,
  );
  const inThousands = months.some(({ saving }) => Math.abs(Number(saving)) >= 100_000);
  return (
    <div aria-hidden="true">
      <p class="legend">
        {FROM_THE_TOP.toReversed().map((name) => (
          <span key={name}>
            <i class={`swatch ${name}`} /> {figureName(name)}
          </span>
        ))}
        <span class="muted bar-note">
          {inThousands
            ? say(
                'Sobre cada barra, el ahorro en miles de pesos',
                'Over each bar, the saving in thousands of pesos',
              )
            : say('Sobre cada barra, el ahorro en pesos', 'Over each bar, the saving in pesos')}
        </span>
      </p>
      <div class="bars bank">
        {months.map((row, place) => (
          <div key={row.month} class="bar">
            <div class="pile">
              <span class="bar-value">{figure(Number(row.saving) / (inThousands ? 1000 : 1), 0)}</span>
              {FROM_THE_TOP.map((name) => (
                <i
                  key={name}
                  class={name}
                  title={`${shortMonth(row.month)} · ${figureName(name)}: ${pesos(row[name])}`}
                  style={{ height: `${(size(row[name]) / highest) * 100}%` }}
                />
              ))}
            </div>
            <span>{monthAbbreviation(row.month)}</span>
            {(place === 0 || row.month.endsWith('-01')) && <b>{row.month.slice(0, 4)}</b>}
          </div>
        ))}
      </div>
    </div>
  );
}
