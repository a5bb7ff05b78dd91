import { priceInterpretations } from '@porteo/advice';
import { faultText, type Month } from '@porteo/kernel';
import { grouped, nameOrKey } from '@porteo/messages';
import { INTERPRETATIONS } from '@porteo/regulation';
import { jsonText, language, say } from '../../terminal/language';
import { plain, progress } from '../../terminal/progress';
import { namingFile } from '../case-ledger';
import { withCaseHistory } from './case-history';
import { adviceTable, print, word } from './report';

export interface InterpretationsOptions {
  through?: Month;
  json?: boolean;
}

export async function interpretationsOfCase(path: string, options: InterpretationsOptions): Promise<void> {
  const { months, worths } = await withCaseHistory(path, options.through, async (history) => ({
    months: history.months,
    worths: await priceInterpretations(history, (name) => progress(say('progress-interpretation', { name }))),
  }));
  if (options.json) return print(jsonText(worths));

  const rows = worths.map(({ name, value, alternative, difference }) => [
    name,
    nameOrKey('clause', INTERPRETATIONS[name].clause, language()),
    String(value),
    String(alternative),
    difference === null ? '' : grouped(difference),
  ]);
  const reasons = worths.flatMap(({ name, alternative, reason }) =>
    reason ? [`  - ${name}: ${alternative}. ${plain(faultText(namingFile(reason), language()))}`] : [],
  );
  print(
    `${say('interpretations-title', { from: months[0]!, through: months.at(-1)! })}\n` +
      adviceTable(['interpretation', 'clause', 'in-force', 'alternative', 'change-in-cost'], rows),
    ...(reasons.length > 0 ? [[word('not-priced'), ...reasons].join('\n')] : []),
    `${say('cost-defined')} ${say('interpretations-apart')}`,
  );
}
