import type { VNode } from 'preact';
import type { InterpretationsAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { Bars, colourOfChange } from '../charts/bars';
import { isZero, signedPesos } from '../language/figures';
import { namesIn, tabName } from '../language/names';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { Card, Title } from '../parts/sections';
import { Empty } from '../parts/states';
import { Table } from '../parts/table';
import type { Scope } from '../shell/scope';
import { interpretationChoices } from '../terms/interpretation-choices';
import { Computed, NoWholeMonth, WhenAsked, wholeMonths } from './parts';

type Priced = InterpretationsAnswer['interpretations'][number];

const interpretationName = namesIn('interpretation');

function valueName(name: string, value: string | boolean): string {
  return interpretationChoices()[name]?.find(([choice]) => choice === String(value))?.[1] ?? String(value);
}

export function InterpretationsPage(scope: Scope): VNode {
  return (
    <>
      <Title
        text={tabName('interpretations')}
        note={say(
          'Donde la resolución calla o admite dos lecturas, cuánto vale cada una',
          'Where the resolution is silent or ambiguous, what each choice is worth',
        )}
      />
      {wholeMonths(scope).length === 0 ? (
        <NoWholeMonth />
      ) : (
        <WhenAsked scope={scope}>
          <Worth {...scope} />
        </WhenAsked>
      )}
    </>
  );
}

function Worth({ path }: Scope): VNode {
  const query = useQuery<InterpretationsAnswer>(`${path}/interpretations`, { live: false });
  const titles = {
    moving: say('Cambio en el costo con la otra interpretación', 'Change in cost under the other choice'),
    others: say(
      'Las que no mueven el costo o no se pudieron valorar',
      'Those that move no cost, or could not be priced',
    ),
  };
  return (
    <Computed query={query}>
      {({ months, interpretations }) => {
        const moves = ({ difference }: Priced): boolean => difference !== null && !isZero(difference);
        const moving = interpretations
          .filter(moves)
          .sort((a, b) => Number(a.difference) - Number(b.difference));
        const others = interpretations.filter((each) => !moves(each));
        const span = `${shortMonth(months[0]!)} – ${shortMonth(months.at(-1)!)}`;
        return (
          <>
            <Card
              title={titles.moving}
              note={say(
                `${span}, antes de IVA. Un importe negativo es un ahorro para el permisionario y sus cargas. Cada una se prueba sola, así que no se suman.`,
                `${span}, before IVA. A negative amount is a saving for the permisionario and its loads. Each is tried alone, so they do not add up.`,
              )}
            >
              {moving.length === 0 ? (
                <Empty title={say('Ninguna mueve el costo', 'None moves the cost')} />
              ) : (
                <Bars
                  label={titles.moving}
                  rows={moving.map(({ name, value, alternative, difference }) => ({
                    label: interpretationName(name),
                    note: `${say('Hoy', 'Now')}: ${valueName(name, value).toLowerCase()}. ${say('Alternativa', 'Alternative')}: ${valueName(name, alternative).toLowerCase()}.`,
                    to: difference!,
                    colour: colourOfChange(difference!, 'cost'),
                    text: signedPesos(difference!),
                  }))}
                />
              )}
            </Card>
            {others.length > 0 && (
              <Card title={titles.others}>
                <Table
                  label={titles.others}
                  rows={others}
                  columns={[
                    {
                      head: say('Interpretación', 'Interpretation'),
                      text: ({ name }) => interpretationName(name),
                    },
                    { head: say('Hoy', 'Now'), text: ({ name, value }) => valueName(name, value) },
                    {
                      head: say('Alternativa', 'Alternative'),
                      text: ({ name, alternative }) => valueName(name, alternative),
                    },
                    {
                      head: say('Resultado', 'Outcome'),
                      text: ({ reason }) =>
                        reason
                          ? `${say('Sin valorar', 'Not priced')}: ${[reason.where, reason.message].filter(Boolean).join(' ')}`
                          : say('Mismo costo', 'Same cost'),
                    },
                  ]}
                />
              </Card>
            )}
          </>
        );
      }}
    </Computed>
  );
}
