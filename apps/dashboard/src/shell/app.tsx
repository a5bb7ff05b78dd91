import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { followChanges } from '../api/changes';
import { key } from '../api/client';
import type { ContractsAnswer, Me } from '../api/types';
import { useQuery } from '../api/use-query';
import { AllContracts } from '../contracts/all-contracts';
import { language, locale } from '../language/say';
import { Await } from '../parts/states';
import { Portal } from '../portal/portal';
import { UploadPage } from '../upload/upload-page';
import { route } from './address';
import { ContractFrame } from './contract-frame';
import { SignIn } from './sign-in';
import { useStore } from './use-store';
import { theme } from './theme';
import { TopBar } from './top-bar';

export function App(): VNode {
  const token = useStore(key);
  useStore(language);
  useStore(theme);
  document.documentElement.lang = locale();
  return token ? <SignedIn key={token} /> : <SignIn />;
}

function SignedIn(): VNode {
  const me = useQuery<Me>('me', { live: false });
  return (
    <>
      <TopBar me={me.data} />
      <Await query={me}>
        {(holder) =>
          holder.socios ? (
            <Portal />
          ) : holder.may.includes('read') ? (
            <Pages me={holder} />
          ) : (
            <main class="page">
              <UploadPage me={holder} />
            </main>
          )
        }
      </Await>
    </>
  );
}

function Pages({ me }: { me: Me }): VNode {
  const at = useStore(route);
  const contracts = useQuery<ContractsAnswer>('contracts');
  useEffect(followChanges, [language.value]);
  return (
    <Await query={contracts}>
      {({ contracts: all }) =>
        at.contract === undefined ? (
          <AllContracts contracts={all} />
        ) : (
          <ContractFrame key={at.contract} me={me} contracts={all} route={at} />
        )
      }
    </Await>
  );
}
