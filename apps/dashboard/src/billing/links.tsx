import type { ComponentChildren, VNode } from 'preact';
import { usePartyName } from '../parts/party-name';
import { route } from '../shell/address';
import { hrefOf } from '../shell/route';
import './money.css';

export function DocumentLink({ number, children }: { number: string; children?: ComponentChildren }): VNode {
  const href = hrefOf({ contract: route.value.contract, tab: 'document', params: { number } });
  return (
    <a href={href} class={children ? undefined : 'identifier'}>
      {children ?? number}
    </a>
  );
}

export function AccountLink({ party }: { party: string }): VNode {
  const href = hrefOf({ contract: route.value.contract, tab: 'account', params: { party } });
  return <a href={href}>{usePartyName()(party)}</a>;
}
