import type { VNode } from 'preact';
import { say } from '../language/say';
import { Icon } from '../parts/icon';
import { hrefOf } from '../shell/route';
import type { Concern } from './attention';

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
