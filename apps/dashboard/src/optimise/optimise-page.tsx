import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { flowName, FLOWS } from '../advice/flows';
import { NoWholeMonth, wholeMonths } from '../advice/parts';
import { key, post, withQuery } from '../api/client';
import type { Proposal } from '../api/types';
import { naming, tabName } from '../language/names';
import { say } from '../language/say';
import { AmountField, CheckField, MonthField, Select } from '../parts/fields';
import { Form } from '../parts/form';
import { LoadPicker } from '../parts/load-picker';
import { Card, Title } from '../parts/sections';
import { Loading } from '../parts/states';
import type { Scope } from '../shell/scope';
import { Store } from '../shell/store';
import { useStore } from '../shell/use-store';
import { ProposalView } from './proposal';

const LEVERS = ['shares', 'order', 'priorities', 'limits', 'capacities', 'sales'] as const;
const leverName = naming<(typeof LEVERS)[number]>({
  shares: ['Reparto de la potencia autoabastecida', 'Shares of potencia autoabastecida'],
  order: ['Orden de compensación', 'Order of compensation'],
  priorities: ['Prioridades', 'Priorities'],
  limits: ['Primeros límites', 'First limits'],
  capacities: ['Potencias convenidas', 'Agreed capacities'],
  sales: ['Ventas del banco', 'Sales from the bank'],
});

const DEFAULTS = {
  /** A flow, or `history`. */
  basis: 'usual',
  objective: 'cost',
  levers: [...LEVERS] as string[],
  protectSocios: false,
  from: '',
  through: '',
  maxGrowth: '',
  budget: '50',
  fix: [] as string[],
};
type Request = typeof DEFAULTS;

interface Search {
  contract: string;
  request: Request;
  proposal?: Proposal;
  error?: unknown;
}

/** A search takes up to a minute, so it outlives its page, until the user signs out. */
const lastSearch = new Store<Search | undefined>(undefined);
key.listen(() => lastSearch.set(undefined));

function start({ contract, path }: Scope, request: Request): void {
  const { basis, levers, fix, ...options } = request;
  const search = { contract: contract.id, request };
  const flow = basis === 'history' ? undefined : basis;
  lastSearch.set(search);
  void post<Proposal>(
    withQuery(`${path}/optimise`, { ...options, flow, levers: levers.join(), fix: fix.join() }),
  )
    .then(
      (proposal) => ({ proposal }),
      (error: unknown) => ({ error }),
    )
    .then((outcome) => lastSearch.value === search && lastSearch.set({ ...search, ...outcome }));
}

export function OptimisePage(scope: Scope): VNode {
  const last = useStore(lastSearch);
  const search = last?.contract === scope.contract.id ? last : undefined;
  const isBusy = !!search && !search.proposal && !search.error;
  return (
    <>
      <Title
        text={tabName('optimise')}
        note={say(
          'Busca las condiciones que costarían menos, entre las que el permisionario puede elegir',
          'Finds the terms that would cost least, among those that the permisionario may choose',
        )}
      />
      {wholeMonths(scope).length === 0 ? <NoWholeMonth /> : <RequestForm {...{ scope, search, isBusy }} />}
      {isBusy && (
        <Loading
          text={say(
            'Buscando… Puede ir a otra página: el resultado lo espera aquí.',
            'Searching… You may go to another page: the result will wait here.',
          )}
        />
      )}
      {search?.proposal && (
        <ProposalView
          scope={scope}
          proposal={search.proposal}
          isForecast={search.request.basis !== 'history'}
        />
      )}
    </>
  );
}

function RequestForm({ scope, search, isBusy }: { scope: Scope; search?: Search; isBusy: boolean }): VNode {
  const [request, setRequest] = useState(search?.request ?? DEFAULTS);
  const { levers, fix } = request;
  const field = <Name extends keyof Request>(
    name: Name,
  ): { name: string; value: Request[Name]; onChange: (value: Request[Name]) => void } => ({
    name,
    value: request[name],
    onChange: (value) => setRequest({ ...request, [name]: value }),
  });
  return (
    <Card
      title={say('Qué buscar', 'What to look for')}
      note={say('Buscar no guarda nada.', 'Searching stores nothing.')}
    >
      <div class="padded">
        <Form error={search?.error} isBusy={isBusy} onSubmit={() => start(scope, request)}>
          <div class="fields">
            <Select
              label={say('Para qué meses', 'For which months')}
              choices={[
                ...FLOWS.map(
                  (flow) =>
                    [
                      flow,
                      `${say('Los que vienen', 'Those to come')}: ${flowName(flow).toLowerCase()}`,
                    ] as const,
                ),
                ['history', say('Los pasados', 'The past ones')],
              ]}
              {...field('basis')}
            />
            <Select
              label={say('Objetivo', 'Objective')}
              choices={[
                ['cost', say('Pagar lo menos a CFE', 'Pay CFE least')],
                ['margin', say('El mayor margen propio', 'The highest own margin')],
              ]}
              {...field('objective')}
            />
            <Select
              label={say('Tiempo de búsqueda', 'Time to search')}
              choices={['5', '15', '50'].map((seconds) => [seconds, `${seconds} s`])}
              {...field('budget')}
            />
          </div>
          <fieldset class="checks">
            <legend>{say('Qué puede cambiar', 'What may change')}</legend>
            {LEVERS.map((lever) => (
              <CheckField
                key={lever}
                label={leverName(lever)}
                value={levers.includes(lever)}
                onChange={(isOn) =>
                  field('levers').onChange(
                    isOn ? [...levers, lever] : levers.filter((each) => each !== lever),
                  )
                }
              />
            ))}
          </fieldset>
          {scope.directory.socios.size > 0 && (
            <CheckField
              label={say('Que ningún socio ahorre menos que hoy', 'No socio saves less than today')}
              {...field('protectSocios')}
            />
          )}
          <details>
            <summary>{say('Más opciones', 'More options')}</summary>
            <div class="fields">
              <MonthField
                label={say('Primer mes que puede cambiar', 'First month that may change')}
                {...field('from')}
              />
              <MonthField label={say('Último mes', 'Last month')} {...field('through')} />
              <AmountField
                label={say('Una potencia puede crecer hasta', 'A capacity may grow by')}
                unit="%"
                {...field('maxGrowth')}
              />
              <LoadPicker
                label={say('Cargas que no deben cambiar', 'Loads that must stay')}
                before={[['', say('Agregar una…', 'Add one…')]]}
                value=""
                onChange={(load) => load && field('fix').onChange([...new Set([...fix, load])])}
              />
              <div class="row">
                {fix.map((load) => (
                  <button
                    key={load}
                    type="button"
                    class="chip"
                    onClick={() => field('fix').onChange(fix.filter((each) => each !== load))}
                  >
                    {scope.pointName(load)} <span aria-label={say('quitar', 'remove')}>×</span>
                  </button>
                ))}
              </div>
            </div>
          </details>
          <div class="row">
            <button class="primary" aria-busy={isBusy} disabled={levers.length === 0}>
              {say('Buscar una propuesta', 'Find a proposal')}
            </button>
          </div>
        </Form>
      </div>
    </Card>
  );
}
