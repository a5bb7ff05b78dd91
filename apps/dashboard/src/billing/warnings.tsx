import type { VNode } from 'preact';
import type { Issued } from '../api/types';
import { pesos } from '../language/figures';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { Notice } from '../parts/states';

/** What deserves a look before documents go out. */
export function Warnings({ warnings = [] }: Partial<Pick<Issued, 'warnings'>>): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warn">
      <strong>{say('Revise esto antes de emitir', 'Look at these before you issue')}</strong>
      <ul>
        {warnings.map(({ id, month, message, atStake }) => (
          <li key={id}>
            {shortMonth(month)}: {message}{' '}
            <strong>
              {say('En juego', 'At stake')}: {pesos(atStake)}
            </strong>
          </li>
        ))}
      </ul>
    </Notice>
  );
}
