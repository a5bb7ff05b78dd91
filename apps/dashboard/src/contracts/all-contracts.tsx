import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ContractSummary, Deadline } from '../api/types';
import { figure, mwh, NONE, pesos } from '../language/figures';
import { counted, say } from '../language/say';
import { shortMonth } from '../language/times';
import { Figures, Title } from '../parts/sections';
import { Await, Empty, Loading } from '../parts/states';
import { WhoseSelect } from '../parts/whose';
import { go, hrefOf } from '../shell/route';
import type { ServiceScope } from '../shell/scope';
import { byUrgency, type Concern, concernsOf, findingsToSee } from './attention';
import { Concerns, usePending } from './concerns';

const SEARCH_FROM_CONTRACTS = 6;

export function AllContracts({ me, contracts }: ServiceScope): VNode {
  const pending = usePending(contracts);
  const [search, setSearch] = useState('');
  const found = contracts.filter(({ id, name }) => folded(`${id} ${name ?? ''}`).includes(folded(search)));
  const searchText = say('Buscar un contrato', 'Find a contract');
  return (
    <>
      <Title
        text={say('Contratos', 'Contracts')}
        note={`${say(counted(contracts.length, 'contrato'), counted(contracts.length, 'contract'))} · ${say('primero lo que requiere atención', 'what needs attention comes first')}`}
      >
        {contracts.length > 0 && <WhoseSelect />}
        {contracts.length >= SEARCH_FROM_CONTRACTS && (
          <input
            type="search"
            aria-label={searchText}
            placeholder={searchText}
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        )}
      </Title>
      {contracts.length === 0 ? (
        <Empty title={say('Aún no hay contratos', 'There are no contracts yet')}>
          {me.may.includes('admin') ? (
            <button class="primary" onClick={() => go({ page: 'new' })}>
              {say('Dar de alta el primero', 'Set up the first one')}
            </button>
          ) : (
            say(
              'Hace falta una llave de administración para darlos de alta.',
              'It takes an admin key to set them up.',
            )
          )}
        </Empty>
      ) : (
        <Await query={pending}>
          {(all) => (
            <>
              <Totals contracts={contracts} deadlines={all.deadlines} />
              {found
                .map((contract) => ({ contract, concerns: concernsOf(contract, all) }))
                .sort((a, b) => byUrgency(a.concerns, b.concerns))
                .map((each) => (
                  <ContractCard key={each.contract.id} {...each} />
                ))}
              {found.length === 0 && <Empty title={say('Ningún contrato coincide', 'No contract matches')} />}
            </>
          )}
        </Await>
      )}
    </>
  );
}

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

function Totals({
  contracts,
  deadlines,
}: {
  contracts: ContractSummary[];
  deadlines: readonly Deadline[];
}): VNode {
  const count = (pick: (contract: ContractSummary) => unknown[]): string =>
    figure(contracts.flatMap(pick).length);
  return (
    <Figures
      of={[
        {
          label: say('Medidores sin reportar', 'Silent meters'),
          value: count(({ meters }) => meters.filter(({ silent }) => silent)),
        },
        {
          label: say('Plazos vencidos', 'Overdue deadlines'),
          value: figure(deadlines.filter(({ status }) => status === 'overdue').length),
        },
        { label: say('Meses por cerrar', 'Months to close'), value: count((each) => each.closableMonths) },
        {
          label: say('Meses por reliquidar', 'Months to resettle'),
          value: count((each) => [...each.changedMonths, ...each.carryingMonths]),
        },
        { label: say('Hallazgos', 'Findings'), value: count(findingsToSee) },
      ]}
    />
  );
}

function ContractCard({ contract, concerns }: { contract: ContractSummary; concerns: Concern[] }): VNode {
  const { id, name, bank, closedThrough, pending } = contract;
  return (
    <section class="card" aria-label={name ?? id}>
      <header>
        <div>
          <h2 class="large">
            <a href={hrefOf({ contract: id })}>{name ?? id}</a>
          </h2>
          <p class="muted small">{id}</p>
        </div>
        <dl class="facts">
          <div>
            <dt>{say('Cerrado hasta', 'Closed through')}</dt>
            <dd>{closedThrough ? shortMonth(closedThrough) : NONE}</dd>
          </div>
          <div>
            <dt>{say('En el banco', 'In the bank')}</dt>
            <dd>{bank ? `${mwh(bank.totalKwh)} MWh` : NONE}</dd>
          </div>
          <div>
            <dt>{say('Valor del banco', "The bank's value")}</dt>
            <dd>{pesos(bank?.value)}</dd>
          </div>
        </dl>
      </header>
      {pending ? <Loading text={say('Calculando…', 'Computing…')} /> : <Concerns of={concerns} />}
    </section>
  );
}
