import type { VNode } from 'preact';
import type { DeadlinesAnswer, Hold } from '../api/types';
import { both, type Query, useQuery } from '../api/use-query';
import { say } from '../language/say';
import { Icon } from '../parts/icon';
import { useWhose } from '../parts/whose';
import { hrefOf } from '../shell/route';
import type { Concern, Pending } from './attention';

/** Of the contract at `path`, or of them all. */
export function usePending(path?: string): Query<Pending> {
  const under = path ? `${path}/` : '';
  const { data, ...query } = both(
    useQuery<DeadlinesAnswer>(useWhose(`${under}deadlines`)),
    useQuery<{ holds: Hold[] }>(`${under}holds`),
  );
  return { ...query, data: data && { deadlines: data[0].deadlines, holds: data[1].holds } };
}

export function Concerns({ of }: { of: Concern[] }): VNode {
  return (
    <ul class="concerns">
      {of.map(({ tone, text, detail, route }) => (
        <li key={text}>
          <a href={hrefOf(route)} class={tone}>
            <Icon name={tone} />
            <strong>{text}</strong>
            <span class="muted">{detail}</span>
            <Icon name="right" />
          </a>
        </li>
      ))}
      {of.length === 0 && (
        <li>
          <p class="good">
            <Icon name="good" />
            <strong>{say('Nada pendiente', 'Nothing needs attention')}</strong>
          </p>
        </li>
      )}
    </ul>
  );
}
