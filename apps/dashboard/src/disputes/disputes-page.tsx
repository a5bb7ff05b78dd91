import type { VNode } from 'preact';
import type { DisputesAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { SettleButtons } from '../billing/settle';
import { say } from '../language/say';
import { Card, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { DisputeActions } from './dialogs';
import { DisputeTable } from './dispute-table';

export function DisputesPage(scope: Scope): VNode {
  const query = useQuery<DisputesAnswer>(`${scope.path}/disputes`);
  const [dialog, open] = useDialog();
  const maySettle = scope.me.may.includes('settle');
  const how = maySettle && (
    <>
      {say('Para registrar una, abra el documento en', 'To record one, open the document in')}{' '}
      <a href={hrefOf({ contract: scope.contract.id, tab: 'billing' })}>{tabName('billing')}</a>.
    </>
  );
  return (
    <>
      <Title
        text={tabName('disputes')}
        note={say(
          'Importes antes de IVA. Una inconformidad no suspende el plazo de pago.',
          'Amounts before IVA. A dispute does not suspend the term of payment.',
        )}
      >
        <SettleButtons scope={scope} month={undefined} />
      </Title>
      <Await query={query}>
        {({ disputes }) =>
          disputes.length === 0 ? (
            <Empty title={say('No hay inconformidades', 'There are no disputes')}>{how}</Empty>
          ) : (
            <Card title={say('Abiertas y resueltas', 'Open and ended')} note={how}>
              <DisputeTable
                ofMany
                disputes={disputes}
                actions={maySettle && ((dispute) => <DisputeActions {...{ scope, open, dispute }} />)}
              />
            </Card>
          )
        }
      </Await>
      {dialog}
    </>
  );
}
