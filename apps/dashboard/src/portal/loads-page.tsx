import type { VNode } from 'preact';
import type { KwhByPeriod, SocioStatement } from '../api/types';
import { figure, percent, sum, wholeKwh } from '../language/figures';
import { energyName } from '../language/names';
import { say } from '../language/say';
import { MonthPicker } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { savingColumns } from './saving-columns';
import { type PortalScope, type SocioScope, statementPath } from './scope';

type Load = SocioStatement['loads'][string] & { id: string };

const total = (kwh: KwhByPeriod): string => sum(Object.values(kwh));

export function LoadsPage(scope: PortalScope): VNode {
  return (
    <>
      <Title text={say('Sus cargas', 'Your loads')}>
        <MonthPicker {...scope} />
      </Title>
      <SocioLoads {...scope} />
    </>
  );
}

export function SocioLoads(scope: SocioScope): VNode {
  const list = useRemoteList<SocioStatement>(statementPath(scope, scope.month), {
    pageSize: 20,
    isOfOneSocio: true,
  });
  return (
    <>
      {list.tools}
      <Await query={list.query}>
        {({ loads, page }) =>
          page!.total > 0 ? (
            <Loads
              loads={Object.entries(loads).map(([id, load]) => ({ id, ...load }))}
              isWhole={!page!.partial}
            />
          ) : (
            !list.isFiltered && <Empty title={say('Sin cargas en este mes', 'No loads in this month')} />
          )
        }
      </Await>
      {list.pager}
    </>
  );
}

function Loads({ loads, isWhole }: { loads: Load[]; isWhole: boolean }): VNode {
  const totalled = isWhole && loads.length > 1 ? loads : undefined;
  const load: Column<Load> = {
    head: say('Carga', 'Load'),
    text: ({ id, name, tariff, rpu }) => (
      <Two under={rpu ? `${tariff} · RPU ${rpu}` : tariff}>{name ?? id}</Two>
    ),
    foot: totalled && 'Total',
  };
  const energy = (head: string, kwhOf: (each: Load) => string): Column<Load> => ({
    head,
    figure: (each) => wholeKwh(kwhOf(each)),
    foot: totalled && wholeKwh(sum(totalled.map(kwhOf))),
  });
  const titles = {
    saving: say('Ahorro por carga', 'Saving by load'),
    energy: say('Energía por carga', 'Energy by load'),
  };
  return (
    <>
      <Card title={titles.saving} note={say('Antes de IVA.', 'Before IVA.')}>
        <Table
          label={titles.saving}
          rows={loads}
          columns={[
            load,
            ...savingColumns(totalled).map((column) => (isWhole ? column : { ...column, sortBy: undefined })),
          ]}
        />
      </Card>
      <Card title={titles.energy} note={say('En kWh.', 'In kWh.')}>
        <Table
          label={titles.energy}
          rows={loads}
          columns={[
            load,
            energy(energyName('measured'), ({ measuredKwh }) => total(measuredKwh)),
            energy(say('De la central', 'From the plant'), ({ transportedKwh }) => transportedKwh),
            energy(say('De CFE', 'From CFE'), ({ normalSupplyKwh }) => total(normalSupplyKwh)),
            {
              head: say('Parte de la central', "The plant's share"),
              figure: ({ transportedKwh, measuredKwh }) => percent(transportedKwh, total(measuredKwh)),
            },
            {
              head: say('Demanda máxima, kW', 'Peak demand, kW'),
              figure: ({ demandKw }) => figure(demandKw, 0),
            },
          ]}
        />
      </Card>
    </>
  );
}
