import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { followChanges } from '../api/changes';
import { key, send } from '../api/client';
import type { ContractsAnswer, Me } from '../api/types';
import { useQuery } from '../api/use-query';
import { language, locale } from '../language/say';
import { Await } from '../parts/states';
import { route } from './address';
import { ContractFrame } from './contract-frame';
import { LazyPage } from './lazy-page';
import { ServiceFrame } from './service-frame';
import { SignIn } from './sign-in';
import { useStore } from './use-store';
import { theme } from './theme';
import { TopBar } from './top-bar';

const KEY_CHECK_MS = 5000;

const portal = async (): Promise<() => VNode> => (await import('../portal/portal')).Portal;
const upload = async (): Promise<(props: { me: Me }) => VNode> =>
  (await import('../upload/upload-page')).UploadPage;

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
            <LazyPage load={portal} props={{}} />
          ) : holder.may.includes('read') ? (
            <Pages me={holder} />
          ) : (
            <Sender me={holder} />
          )
        }
      </Await>
    </>
  );
}

/** A key that only sends readings may not follow the changes, whose stream would tell that it is revoked. So it asks. */
function Sender({ me }: { me: Me }): VNode {
  useEffect(() => {
    const timer = setInterval(() => document.hidden || void send('me').catch(() => undefined), KEY_CHECK_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <main class="page">
      <LazyPage load={upload} props={{ me }} />
    </main>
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
          <ServiceFrame me={me} contracts={all} route={at} />
        ) : (
          <ContractFrame key={at.contract} me={me} contracts={all} route={at} />
        )
      }
    </Await>
  );
}
