import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { ContractSummary, DeadlinesAnswer, Hold } from '../api/types';
import { both, type Query, useQuery } from '../api/use-query';
import { say } from '../language/say';
import { Icon } from '../parts/icon';
import { useOwn } from '../parts/whose';
import { hrefOf } from '../shell/route';
import { type Concern, type Pending, SOON_DAYS } from './attention';

const DAY_MS = 86_400_000;

/** Of the contract at `path`, or of them all. */
export function usePending(contracts: readonly ContractSummary[], path?: string): Query<Pending> {
  const under = path ? `${path}/` : '';
  // Thousands of meters each have a test that is due some day.
  const today = contracts
    .map((each) => each.today)
    .sort()
    .at(-1);
  const through = today && new Date(Date.parse(today) + SOON_DAYS * DAY_MS).toISOString().slice(0, 10);
  const { data, ...query } = both(
    useQuery<DeadlinesAnswer>(withQuery(`${under}deadlines`, { own: useOwn(), through })),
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
