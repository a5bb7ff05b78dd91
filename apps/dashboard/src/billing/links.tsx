import type { VNode } from 'preact';
import type { ComponentChildren } from 'preact';
import { useContext } from 'preact/hooks';
import { partyTitle } from '@porteo/messages';
import { language } from '../language/say';
import { route } from '../shell/address';
import { CurrentDirectory } from '../shell/directory';
import { hrefOf } from '../shell/route';
import './money.css';

export function usePartyName(): (party: string) => string {
  const directory = useContext(CurrentDirectory);
  return (party) => partyTitle(party, directory, language.value);
}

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
