import type { VNode } from 'preact';
import type { Change } from '../api/types';
import { causeName } from '../language/names';
import { Sentence } from '../parts/states';

/** Each cause by its name, with the service's own words for the particulars. */
export function Changes({ of }: { of: readonly Pick<Change, 'cause' | 'reason'>[] }): VNode {
  return (
    <ul>
      {of.map(({ cause, reason }) => (
        <li key={reason}>
          {causeName(cause)}{' '}
          <span class="muted small">
            · <Sentence of={reason} />
          </span>
        </li>
      ))}
    </ul>
  );
}
