import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { AccountsAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { DocumentList } from '../billing/document-list';
import { isZero, pesos } from '../language/figures';
import { say } from '../language/say';
import { usePartyName } from '../parts/party-name';
import { Figures, Title } from '../parts/sections';
import { Await } from '../parts/states';
import { useDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { RecordDeposit } from './deposit';
import { PaymentList } from './payments';

export function AccountPage(scope: Scope): VNode {
  const party = scope.route.params?.party ?? 'permisionario';
  const query = useQuery<AccountsAnswer>(withQuery(`${scope.path}/accounts`, { party, innerLimit: 0 }));
  const [dialog, open] = useDialog();
  return (
    <>
      <Title text={usePartyName()(party)} note={say('Su cuenta, con IVA', 'Its account, with IVA')}>
        {scope.me.may.includes('settle') && (
          <button
            class="primary"
            onClick={() => open((close) => <RecordDeposit scope={scope} payer={party} onClose={close} />)}
          >
            {say('Registrar un depósito…', 'Record a deposit…')}
          </button>
        )}
      </Title>
      <Await query={query}>
        {({ accounts }) => {
          const { owes, overdue, isOwed, creditBalance, balance } = accounts[0]!;
          return (
            <>
              <Figures
                of={[
                  { label: say('Debe', 'Owes'), value: pesos(owes) },
                  { label: say('De ello, vencido', 'Of that, overdue'), value: pesos(overdue) },
                  {
                    label: say('Le deben', 'Is owed'),
                    value: pesos(isOwed),
                    note: isZero(creditBalance)
                      ? undefined
                      : say(
                          `${pesos(creditBalance)} depositados de más`,
                          `${pesos(creditBalance)} deposited in excess`,
                        ),
                  },
                  { label: say('Saldo a su cargo', 'Net balance due'), value: pesos(balance) },
                ]}
              />
              <DocumentList scope={scope} party={party} />
              <PaymentList scope={scope} open={open} party={party} />
            </>
          );
        }}
      </Await>
      {dialog}
    </>
  );
}
