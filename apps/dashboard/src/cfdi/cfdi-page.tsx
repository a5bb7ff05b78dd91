import type { VNode } from 'preact';
import { get, withQuery } from '../api/client';
import type { CfdisAnswer } from '../api/types';
import { useAction } from '../api/use-action';
import { figure } from '../language/figures';
import { counted, say } from '../language/say';
import { monthTitle } from '../language/times';
import { type Choice, Select } from '../parts/fields';
import { useRemoteList } from '../parts/remote-list';
import { Card, Title } from '../parts/sections';
import { Await, Empty, Failure } from '../parts/states';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import { replace } from '../shell/route';
import type { Scope } from '../shell/scope';
import { CfdiTable } from './cfdi-table';
import { kindName, KINDS, statusName, STATUSES } from './names';
import { Seal } from './sealing';
import { TakeStamped } from './take-stamped';

export function CfdiPage(scope: Scope): VNode {
  const { me, path, route, months } = scope;
  const [dialog, open] = useDialog();
  const { status = 'to-stamp', kind = '', payee = 'permisionario', of: month = '' } = route.params ?? {};
  const filter = (name: string, label: string, value: string, choices: Choice[]): VNode => (
    <Select
      isBare
      {...{ label, value, choices }}
      onChange={(chosen) => replace({ ...route, params: { ...route.params, [name]: chosen } })}
    />
  );
  const parameters = { status: status === 'any' ? '' : status, kind, payee, month, own: true };
  const controls = (
    <>
      {filter('status', say('Estado', 'Status'), status, [
        ...STATUSES.map((each): Choice => [each, statusName(each)]),
        ['any', say('En cualquier estado', 'Any status')],
      ])}
      {filter('of', say('Mes', 'Month'), month, [
        ['', say('Todos los meses', 'All months')],
        ...[...new Set([...months.map((each) => each.month), scope.contract.today.slice(0, 7)])]
          .toReversed()
          .map((each): Choice => [each, monthTitle(each)]),
      ])}
    </>
  );
  const list = useRemoteList<CfdisAnswer>(`${path}/cfdis`, { pageSize: 15, parameters, controls });
  const total = list.query.data?.page?.total ?? 0;
  const gathering = useAction<void>();
  const sealAll = (): void =>
    gathering.run(async () => {
      const { cfdis } = await get<CfdisAnswer>(
        withQuery(`${path}/cfdis`, { ...parameters, ...list.filters }),
      );
      open((close) => <Seal path={path} cfdis={cfdis} onClose={close} />);
    });
  return (
    <>
      <Title
        text={tabName('cfdi')}
        note={say(
          'Porteo escribe y sella cada CFDI; su proveedor (PAC) lo timbra.',
          'Porteo writes and seals each CFDI, and your provider (PAC) stamps it.',
        )}
      >
        {me.may.includes('settle') && (
          <>
            <button onClick={() => open((close) => <TakeStamped path={path} onClose={close} />)}>
              {say('Subir XML timbrados…', 'Upload stamped XML…')}
            </button>
            {status === 'to-stamp' && payee === 'permisionario' && total > 0 && (
              <button class="primary" aria-busy={gathering.isBusy} onClick={sealAll}>
                {say(`Sellar ${figure(total)} CFDI…`, `Seal ${counted(total, 'CFDI')}…`)}
              </button>
            )}
          </>
        )}
      </Title>
      {!!gathering.error && <Failure error={gathering.error} retry={sealAll} />}
      <Card
        title="CFDI"
        note={say(
          'Una nota o un complemento esperan al folio fiscal de su factura.',
          "A note or a complement waits for its invoice's UUID.",
        )}
        controls={
          <>
            {' '}
            {filter('kind', say('Tipo', 'Kind'), kind, [
              ['', say('De todo tipo', 'All kinds')],
              ...KINDS.map((each): Choice => [each, kindName(each)]),
            ])}
            {filter('payee', say('Emisor', 'Issuer'), payee, [
              ['permisionario', say('Los que emite el permisionario', "The permisionario's")],
              ['suministrador', say('Los que emite el suministrador', "The suministrador's")],
            ])}
          </>
        }
      >
        {list.tools}
        <Await query={list.query}>
          {({ cfdis }) =>
            cfdis.length > 0 ? (
              <CfdiTable ofMany path={path} cfdis={cfdis} acting={{ scope, open }} />
            ) : (
              !list.isFiltered && (
                <Empty title={say('Ningún CFDI con estos filtros', 'No CFDI passes these filters')} />
              )
            )
          }
        </Await>
        {list.pager}
      </Card>
      {dialog}
    </>
  );
}
