import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { Explanation } from '../api/types';
import { useQuery } from '../api/use-query';
import { Bars, stepRows, totalRow } from '../charts/bars';
import { isZero, less, NONE, pesos, signedPesos, sum } from '../language/figures';
import { namesIn, naming, tabName } from '../language/names';
import { say } from '../language/say';
import { monthText, monthTitle, shortMonth } from '../language/times';
import { Select } from '../parts/fields';
import { grouped } from '../parts/grouped';
import { Picker } from '../parts/load-picker';
import { MonthPicker } from '../parts/month-picker';
import { usePartyName } from '../parts/party-name';
import { Card, Title } from '../parts/sections';
import { Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import { go, hrefOf, type Route } from '../shell/route';
import type { Scope } from '../shell/scope';
import { Computed, Method, roleOf, signedOrNone, WhenAsked, wholeMonths } from './parts';

type Payer = Explanation['payers'][number];
type Cause = Payer['causes'][number];

const causeName = namesIn('explainedCause');
const causeMeaning = naming<Cause['code']>({
  generation: ['Lo que entregó la central', 'What the plant delivered'],
  consumption: ['Lo que consumieron las cargas', 'What the loads consumed'],
  bank: ['El saldo inicial, las ventas y el fin de año', "The opening balance, sales and the year's end"],
  prices: ['Tarifas, índices y CTCP', 'Tariffs, indices and CTCP'],
  terms: ['Modificaciones, altas y bajas de cargas', 'Amendments, and loads that came or went'],
  calendar: ['Días, festivos y periodos horarios', 'Days, holidays and tariff periods'],
  notices: ['Emergencias, mantenimiento y fuerza mayor', 'Emergencies, maintenance and force majeure'],
  disputes: ['Importes acordados', 'Amounts that were agreed'],
});

export function ExplainPage(scope: Scope): VNode {
  const { route } = scope;
  const months = wholeMonths(scope);
  const all = months.map((each) => each.month);
  if (all.length < 2)
    return (
      <>
        <Title text={tabName('explain')} />
        <Empty title={say('Aún no hay dos meses que comparar', 'There are not yet two months to compare')}>
          {say('Ambos deben tener todas sus lecturas.', 'Both must have all their readings.')}
        </Empty>
      </>
    );
  const month = all.find((each) => each === route.month) ?? all.at(-1)!;
  const others = all.filter((each) => each !== month);
  const against =
    others.find((each) => each === route.params?.against) ??
    others.findLast((each) => each < month) ??
    others[0]!;
  return (
    <>
      <Title
        text={tabName('explain')}
        note={say(
          'Por qué cada parte paga más o menos que en otro mes',
          'Why each party pays more or less than in another month',
        )}
      >
        <MonthPicker {...{ months, month, route }} />
        <Select
          isBare
          label={say('Comparar con', 'Compare with')}
          value={against}
          choices={others
            .toReversed()
            .map((each) => [each, `${say('contra', 'against')} ${monthText(each)}`])}
          onChange={(chosen) => go({ ...route, month, params: { ...route.params, against: chosen } })}
        />
      </Title>
      <WhenAsked key={`${month} ${against}`} scope={scope}>
        <Explained {...{ scope, month, against }} />
      </WhenAsked>
    </>
  );
}

function Explained({ scope, month, against }: { scope: Scope; month: string; against: string }): VNode {
  const query = useQuery<Explanation>(withQuery(`${scope.path}/explain`, { month, against }), {
    live: false,
  });
  return <Computed query={query}>{(answer) => <Causes scope={scope} answer={answer} />}</Computed>;
}

function together(payer: string, payers: readonly Payer[]): Payer {
  const causes = grouped(
    payers.flatMap((each) => each.causes),
    ({ code }) => code,
  );
  return {
    payer,
    before: sum(payers.map(({ before }) => before)),
    after: sum(payers.map(({ after }) => after)),
    causes: [...causes].map(([code, own]) => ({ code, amount: sum(own.map(({ amount }) => amount)) })),
  };
}

function bySize(causes: readonly Cause[]): Cause[] {
  return causes
    .filter(({ amount }) => !isZero(amount))
    .sort((a, b) => Math.abs(Number(b.amount)) - Math.abs(Number(a.amount)));
}

function Causes({ scope, answer }: { scope: Scope; answer: Explanation }): VNode {
  const partyName = usePartyName();
  const { route, directory } = scope;
  const { month, against, payers, method } = answer;
  // No id has a space, so these cannot be a party's.
  const groups = useMemo(() => {
    const isSocio = ({ payer }: Payer): boolean => directory.socios.has(payer);
    const toCfe = payers.filter((each) => !isSocio(each) && each.payer !== 'suministrador');
    return [
      together('to CFE', toCfe),
      ...(payers.some(isSocio) ? [together('all socios', payers.filter(isSocio))] : []),
    ];
  }, [payers, directory]);
  const groupName = naming<string>({
    'to CFE': ['Todo lo que se paga a CFE', 'All that is paid to CFE'],
    'all socios': ['Todo lo que pagan los socios', 'All that the socios pay'],
  });
  const nameOf = (each: Payer): string =>
    groups.includes(each) ? groupName(each.payer) : partyName(each.payer);
  const choices = [...groups, ...payers];
  const shown = choices.find(({ payer }) => payer === route.params?.payer) ?? groups[0]!;
  const routeTo = (payer: string): Route => ({ ...route, month, params: { against, payer } });
  const difference = less(shown.after, shown.before);
  const steps = bySize(shown.causes).map(({ code, amount }) => ({
    label: causeName(code),
    note: causeMeaning(code),
    amount,
  }));
  const title = say('Por parte', 'By party');
  return (
    <>
      <Card
        title={`${nameOf(shown)}: ${isZero(difference) ? say('sin cambio', 'no change') : signedPesos(difference)}`}
        note={say(
          'Antes de IVA. Las causas suman la diferencia, al centavo.',
          'Before IVA. The causes add up to the difference, to the centavo.',
        )}
        controls={
          <Picker
            isBare
            label={say('Quién paga', 'Payer')}
            value={shown.payer}
            choices={choices.map((each) => [each.payer, nameOf(each)])}
            onChange={(payer) => go(routeTo(payer))}
          />
        }
      >
        <Bars
          label={say('Causas', 'Causes')}
          rows={[
            totalRow(monthTitle(against), shown.before),
            ...stepRows(shown.before, steps, 'cost'),
            totalRow(monthTitle(month), shown.after),
          ]}
        />
      </Card>
      <Card title={title}>
        <Table
          label={title}
          rows={payers}
          pageSize={25}
          point={({ payer }) => payer}
          isMarked={(row) => row === shown}
          columns={[
            {
              head: say('Paga', 'Payer'),
              text: (row) => (
                <Two under={roleOf(scope, row.payer)}>
                  <a href={hrefOf(routeTo(row.payer))} onClick={() => scrollTo(0, 0)}>
                    {nameOf(row)}
                  </a>
                </Two>
              ),
            },
            ...(['before', 'after'] as const).map((side) => ({
              head: shortMonth(side === 'before' ? against : month),
              figure: (row: Payer) => pesos(row[side]),
              total: (rows: Payer[]) => pesos(sum(rows.map((row) => row[side]))),
              sortBy: (row: Payer) => Number(row[side]),
            })),
            {
              head: say('Diferencia', 'Difference'),
              figure: ({ before, after }) => <strong>{signedOrNone(less(after, before))}</strong>,
              total: (rows) => signedOrNone(sum(rows.map(({ before, after }) => less(after, before)))),
              sortBy: ({ before, after }) => Number(after) - Number(before),
            },
            {
              head: say('Causa principal', 'Main cause'),
              text: ({ causes }) => {
                const [main] = bySize(causes);
                return main ? <Two under={signedPesos(main.amount)}>{causeName(main.code)}</Two> : NONE;
              },
            },
          ]}
        />
      </Card>
      <Method title={say('Cómo se calcula', 'How it is computed')} lines={method} />
    </>
  );
}
