import { causesAmong, explain, type Explanation, methodOf, monthsToExplain } from '@porteo/advice';
import { Decimal, type Month, pesosText } from '@porteo/kernel';
import { grouped, nameOf } from '@porteo/messages';
import { columns } from '../../terminal/columns';
import { jsonText, language, say } from '../../terminal/language';
import { withCaseLedger } from '../case-ledger';
import { historyOfCase } from './case-history';
import { bullets, print, word } from './report';

export interface ExplainOptions {
  month: Month;
  against?: Month;
  json?: boolean;
}

export async function explainCase(path: string, options: ExplainOptions): Promise<void> {
  const { month, against, payers } = await withCaseLedger(path, undefined, async (opened) => {
    const months = monthsToExplain(opened.folder.file.contract, options.month, options.against);
    return { ...months, payers: await explain(await historyOfCase(opened, months.through), months) };
  });
  if (options.json) return print(jsonText(payers));
  if (payers.length === 0) return print(say('explain-nothing-billed', { month, against }));

  const amountOf = ({ causes }: Explanation, cause: string): string =>
    causes.find(({ code }) => code === cause)?.amount ?? '0.00';
  const shown = causesAmong(payers);
  const totals = payers.map(({ payer, before, after }) => [
    payer,
    ...[before, after, pesosText(new Decimal(after).minus(before))].map(grouped),
  ]);
  const causes = payers.map((each) => [each.payer, ...shown.map((cause) => grouped(amountOf(each, cause)))]);
  print(
    `${say('explain-title', { month, against })}\n${columns([word('payer'), against, month, word('difference')], totals)}`,
    `${word('by-cause')}\n${columns([word('payer'), ...shown.map((cause) => nameOf('explainedCause', cause, language()))], causes)}`,
    ...bullets('method', methodOf(payers)),
  );
}
