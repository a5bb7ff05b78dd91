import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import type { ContractView, WhatIf } from '../api/types';
import { useAction } from '../api/use-action';
import { useQuery } from '../api/use-query';
import { figure } from '../language/figures';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { monthTitle } from '../language/times';
import { Field, Select } from '../parts/fields';
import { Icon } from '../parts/icon';
import { Card, Title } from '../parts/sections';
import { Await, Empty, Failure, Loading } from '../parts/states';
import type { Scope, Terms } from '../shell/scope';
import { levers, NUMBER_PATTERN, patchOf, SALE, stepsOf, type Trial, valueAt } from './levers';
import { Outcome } from './outcome';

export function WhatIfPage(scope: Scope): VNode {
  const months = scope.months
    .filter(({ status }) => status === 'closed' || status === 'complete')
    .map(({ month }) => month);
  const latest = useQuery<ContractView>(months[0] ? withQuery(scope.path, { month: months.at(-1) }) : null);
  return (
    <>
      <Title
        text={tabName('what-if')}
        note={say(
          'Vuelve a liquidar la historia real con otros términos. No guarda nada.',
          'Settles the real history again under other terms. It stores nothing.',
        )}
      />
      {months[0] ? (
        <Await query={latest}>
          {({ terms }) => (
            <Form scope={scope} months={months} loads={Object.keys((terms as Partial<Terms>).loads ?? {})} />
          )}
        </Await>
      ) : (
        <Empty title={say('Hace falta al menos un mes completo', 'It takes at least one complete month')} />
      )}
    </>
  );
}

interface FormProps {
  scope: Scope;
  months: string[];
  loads: string[];
}

function Form(props: FormProps): VNode {
  const { scope, months, loads } = props;
  const first = {
    path: 'loads.*.capacityKw',
    load: loads[0] ?? '',
    month: months.at(-12) ?? months[0]!,
    value: '',
  };
  const [trials, setTrials] = useState<Trial[]>([first]);
  const { isBusy, result, error, run, clear } = useAction<WhatIf>();
  const change = (changed: Trial[]): void => {
    clear();
    setTrials(changed);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!isBusy) run(() => post(`${scope.path}/what-if`, patchOf(trials)));
  };
  return (
    <>
      <Card title={say('Cambios por probar', 'Changes to try')}>
        <form class="stack padded" onSubmit={submit}>
          {trials.map((trial, place) => (
            <TrialRow
              key={place}
              {...props}
              trial={trial}
              onChange={(changed) => change(trials.with(place, { ...trial, ...changed }))}
              onRemove={trials.length > 1 ? () => change(trials.toSpliced(place, 1)) : undefined}
            />
          ))}
          <div class="row">
            <button class="primary" aria-busy={isBusy}>
              {say('Simular', 'Try it')}
            </button>
            <button type="button" onClick={() => change([...trials, { ...trials.at(-1)!, value: '' }])}>
              <Icon name="plus" /> {say('Otro cambio', 'Another change')}
            </button>
          </div>
        </form>
      </Card>
      {isBusy && <Loading text={say('Calculando…', 'Computing…')} />}
      {!!error && <Failure error={error} />}
      {result && <Outcome outcome={result} pointName={scope.pointName} />}
    </>
  );
}

interface TrialRowProps extends FormProps {
  trial: Trial;
  onChange: (changed: Partial<Trial>) => void;
  onRemove?: () => void;
}

function TrialRow({ scope, months, loads, trial, onChange, onRemove }: TrialRowProps): VNode {
  const { unit, choices, isText } = levers().find(({ path }) => path === trial.path)!;
  const current = valueAt(
    useQuery<ContractView>(withQuery(scope.path, { month: trial.month })).data?.terms,
    stepsOf(trial),
  );
  const label =
    trial.path === SALE
      ? say('Energía, kWh', 'Energy, kWh')
      : `${say('Nuevo valor', 'New value')}${unit ? `, ${unit}` : ''}`;
  const choose = (path: string): void =>
    onChange({ path, value: levers().find((each) => each.path === path)!.choices?.[0]![0] ?? '' });
  return (
    <div class="trial">
      <Select
        label={say('Qué cambia', 'What changes')}
        value={trial.path}
        choices={levers().map(({ path, name }) => [path, name])}
        onChange={choose}
      />
      {trial.path.includes('*') && (
        <Select
          label={say('Carga', 'Load')}
          value={trial.load}
          choices={loads.map((id) => [id, scope.pointName(id)])}
          onChange={(load) => onChange({ load })}
        />
      )}
      <Select
        label={trial.path === SALE ? say('En', 'In') : say('Desde', 'From')}
        value={trial.month}
        choices={months.map((month) => [month, monthTitle(month)])}
        onChange={(month) => onChange({ month })}
      />
      {choices ? (
        <Select
          label={label}
          value={trial.value}
          choices={choices}
          onChange={(value) => onChange({ value })}
        />
      ) : (
        <Field
          label={label}
          hint={current && `${say('En ese mes', 'In that month')}: ${isText ? current : figure(current)}`}
        >
          <input
            required
            value={trial.value}
            {...(!isText && {
              inputMode: 'decimal',
              pattern: NUMBER_PATTERN,
              title: say('Un número, como 12,000 o 0.5', 'A number, such as 12,000 or 0.5'),
            })}
            onInput={(event) => onChange({ value: event.currentTarget.value })}
          />
        </Field>
      )}
      {onRemove && (
        <button
          type="button"
          class="quiet"
          aria-label={say('Quitar este cambio', 'Remove this change')}
          onClick={onRemove}
        >
          <Icon name="cross" />
        </button>
      )}
    </div>
  );
}
