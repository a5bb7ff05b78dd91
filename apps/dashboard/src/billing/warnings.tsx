import type { VNode } from 'preact';
import type { Issued } from '../api/types';
import { pesos } from '../language/figures';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { Notice } from '../parts/states';

const MAX_IN_SIGHT = 5;

/** What deserves a look before documents go out, with the most pesos first. */
export function Warnings({ warnings = [] }: Partial<Pick<Issued, 'warnings'>>): VNode | null {
  if (warnings.length === 0) return null;
  const rest = warnings.slice(MAX_IN_SIGHT);
  return (
    <Notice tone="warn">
      <strong>{say('Revise esto antes de emitir', 'Look at these before you issue')}</strong>
      {listOf(warnings.slice(0, MAX_IN_SIGHT))}
      {rest.length > 0 && (
        <details>
          <summary>{say(`Y ${rest.length} más`, `And ${rest.length} more`)}</summary>
          {listOf(rest)}
        </details>
      )}
    </Notice>
  );
}

function listOf(warnings: Issued['warnings']): VNode {
  return (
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
  );
}
