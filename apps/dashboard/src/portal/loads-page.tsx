import type { VNode } from 'preact';
import type { KwhByPeriod, SocioStatement } from '../api/types';
import { figure, percent, sum, wholeKwh } from '../language/figures';
import { energyName } from '../language/names';
import { say } from '../language/say';
import { MonthPicker } from '../parts/month-picker';
import { Card, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { savingColumns } from './saving-columns';
import { type PortalScope, useStatement } from './scope';

type Load = SocioStatement['loads'][string] & { id: string };

const total = (kwh: KwhByPeriod): string => sum(Object.values(kwh));

export function LoadsPage(scope: PortalScope): VNode {
  return (
    <>
      <Title text={say('Sus cargas', 'Your loads')}>
        <MonthPicker {...scope} />
      </Title>
      <Await query={useStatement(scope)}>
        {({ loads }) =>
          Object.keys(loads).length > 0 ? (
            <Loads loads={Object.entries(loads).map(([id, load]) => ({ id, ...load }))} />
          ) : (
            <Empty title={say('En este mes no tuvo cargas', 'You had no loads in this month')} />
          )
        }
      </Await>
    </>
  );
}

function Loads({ loads }: { loads: Load[] }): VNode {
  const totalled = loads.length > 1 ? loads : undefined;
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
          pageSize={20}
          columns={[load, ...savingColumns(totalled)]}
        />
      </Card>
      <Card title={titles.energy} note={say('En kWh.', 'In kWh.')}>
        <Table
          label={titles.energy}
          rows={loads}
          pageSize={20}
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
