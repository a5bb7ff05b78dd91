import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import type { WhatIf } from '../api/types';
import { useAction } from '../api/use-action';
import { say } from '../language/say';
import { AmountField, ChoiceField, MonthField } from '../parts/fields';
import { faultsIn, Form } from '../parts/form';
import { Icon } from '../parts/icon';
import { Card, Title } from '../parts/sections';
import { Empty, Loading } from '../parts/states';
import { tabName } from '../shell/pages';
import type { Scope } from '../shell/scope';
import { termsIn } from '../terms/document';
import { placed, withFaults } from '../terms/faults';
import { useDraft } from '../terms/use-draft';
import { Outcome } from './outcome';
import { blankTrial, TrialRow } from './trial-row';
import { patchOf, termsBefore, type Trial } from './trials';

export function WhatIfPage(scope: Scope): VNode {
  const months = scope.months
    .filter(({ status }) => status === 'closed' || status === 'complete')
    .map(({ month }) => month);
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
        <Simulation {...{ scope, months }} />
      ) : (
        <Empty title={say('Hace falta al menos un mes completo', 'It takes at least one complete month')} />
      )}
    </>
  );
}

interface Draft {
  trials: Trial[];
  /** The year of water that the forecast takes; empty for the history alone. */
  flow: string;
  gwh: string;
  through: string;
}

const MONTHS_AHEAD = 12;

function monthsAfter(month: string): string[] {
  return Array.from({ length: MONTHS_AHEAD }, (_, ahead) =>
    new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)) + ahead)).toISOString().slice(0, 7),
  );
}

function Simulation({ scope, months }: { scope: Scope; months: string[] }): VNode {
  const { view } = scope;
  const from = months.at(-12) ?? months[0]!;
  const blank = useMemo((): Draft => {
    const terms = termsIn(view, from);
    return {
      trials: [blankTrial(Object.keys(terms.loads ?? {}).length > 0 ? 'capacity' : 'sale', from, terms)],
      flow: '',
      gwh: '',
      through: '',
    };
  }, [view]);
  const [draft, setDraft] = useDraft(scope.me, `what-if.${scope.contract.id}`, blank);
  const { trials, flow, gwh, through } = draft;
  const { isBusy, result, error, run, clear } = useAction<WhatIf>();
  const change = (part: Partial<Draft>): void => {
    clear();
    setDraft({ ...draft, ...part });
  };
  const shownError = useMemo(
    () => withFaults(error, placed(faultsIn(error), [], termsIn(view, months.at(-1)!))),
    [error],
  );
  const offered = [
    ...new Set([
      ...months,
      ...(flow ? monthsAfter(months.at(-1)!) : []),
      ...trials.map(({ month }) => month),
    ]),
  ].sort();
  const add = (): void => {
    const { lever, month, party } = trials.at(-1)!;
    change({ trials: [...trials, blankTrial(lever, month, termsIn(view, month), party)] });
  };
  const submit = (): void =>
    run(() => post(withQuery(`${scope.path}/what-if`, { flow, gwh: flow && gwh, through }), patchOf(trials)));
  return (
    <>
      <Card
        title={say('Cambios por probar', 'Changes to try')}
        controls={
          <button class="quiet" onClick={() => change(blank)}>
            {say('Empezar de nuevo', 'Start over')}
          </button>
        }
      >
        <div class="padded">
          <Form error={shownError} isBusy={isBusy} onSubmit={submit}>
            {trials.map((trial, place) => (
              <TrialRow
                key={place}
                {...{ scope, trial }}
                months={offered}
                base={termsBefore(view, trials, place)}
                onChange={(changed) => change({ trials: trials.with(place, changed) })}
                onRemove={
                  trials.length > 1 ? () => change({ trials: trials.toSpliced(place, 1) }) : undefined
                }
              />
            ))}
            <details open={!!(flow || through) || undefined}>
              <summary>{say('Meses que se comparan', 'Months that are compared')}</summary>
              <div class="fields">
                <ChoiceField
                  label={say('Pronóstico', 'Forecast')}
                  blank={say('Solo la historia real', 'The real history alone')}
                  choices={[
                    ['dry', say('Seguir con un año seco', 'Go on into a dry year')],
                    ['usual', say('Seguir con un año normal', 'Go on into a usual year')],
                    ['wet', say('Seguir con un año húmedo', 'Go on into a wet year')],
                  ]}
                  value={flow}
                  onChange={(chosen) => change({ flow: chosen })}
                />
                {flow && (
                  <AmountField
                    label={say('Generación anual supuesta', 'Yearly generation to assume')}
                    unit="GWh"
                    value={gwh}
                    onChange={(typed) => change({ gwh: typed })}
                  />
                )}
                <MonthField
                  label={say('Comparar hasta', 'Compare through')}
                  months={offered}
                  value={through}
                  onChange={(month) => change({ through: month })}
                />
              </div>
            </details>
            <div class="row">
              <button class="primary" aria-busy={isBusy}>
                {say('Simular', 'Try it')}
              </button>
              <button type="button" onClick={add}>
                <Icon name="plus" /> {say('Otro cambio', 'Another change')}
              </button>
            </div>
          </Form>
        </div>
      </Card>
      {isBusy && <Loading text={say('Calculando…', 'Computing…')} />}
      {result && <Outcome outcome={result} pointName={scope.pointName} />}
    </>
  );
}
