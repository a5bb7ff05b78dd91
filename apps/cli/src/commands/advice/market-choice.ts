import { type MarketChoice, marketChoice, parseMarketRequest } from '@porteo/advice';
import { jsonText, say } from '../../terminal/language';
import { withCaseHistory } from './case-history';
import { adviceTable, bullets, mwh, print, wholePesos, word } from './report';

export type MarketChoiceOptions = { json?: boolean } & Record<string, unknown>;

export async function marketChoiceOfCase(
  path: string,
  { json, ...options }: MarketChoiceOptions,
): Promise<void> {
  const request = parseMarketRequest(options);
  const choice = await withCaseHistory(path, undefined, (history) => marketChoice(history, request));
  if (json) return print(jsonText(choice));

  const amounts = (each: Pick<MarketChoice, 'convenio' | 'market' | 'difference'>): string[] =>
    [each.convenio, each.market, each.difference].map(wholePesos);
  const rows = choice.months.map((month) => [
    month.month,
    word(month.forecast ? 'forecast' : 'measured'),
    mwh(month.transportedKwh),
    ...amounts(month),
  ]);
  const header = ['month', 'readings', 'transported-mwh', 'convenio', 'market-charge', 'difference'] as const;
  const parties = choice.parties.map(({ party, difference }) => [party, wholePesos(difference)]);
  const changed = parties.filter(([, difference]) => difference !== '0');
  print(
    verdictOf(choice),
    ...bullets('warnings', choice.codedWarnings),
    `${say('market-months-title', choice)}\n${adviceTable(header, [...rows, [word('total'), '', '', ...amounts(choice)]])}`,
    // Without socios who bear the wheeling, this would only repeat the total.
    ...(changed.length > 2
      ? [`${say('market-parties-title')}\n${adviceTable(['party', 'difference'], changed)}`]
      : []),
    ...bullets('assumed', choice.codedAssumptions),
    say('advice-stores-nothing'),
  );
}

function verdictOf({ months, difference, breakEvenRate }: MarketChoice): string {
  const span = { from: months[0]!.month, through: months.at(-1)!.month };
  const amount = wholePesos(difference.replace('-', ''));
  const cheaper = difference.startsWith('-') ? 'market-is-cheaper' : 'convenio-is-cheaper';
  const verdict = amount === '0' ? say('market-costs-the-same', span) : say(cheaper, { ...span, amount });
  return breakEvenRate === null
    ? verdict
    : `${verdict}\n${say('market-break-even', { rate: breakEvenRate })}`;
}
