import { type Flow, parseGwh } from '@porteo/advice';
import { readDocument } from '@porteo/importers';
import { Decimal, type Month, pesosText, Refusal } from '@porteo/kernel';
import { type WhatIf, whatIf, whatIfOnForecast } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { partyOf } from '@porteo/regulation';
import { table, titled } from '../terminal/columns';
import { jsonText, say, wordsOf } from '../terminal/language';
import { note } from '../terminal/progress';
import { prepareHistory } from './advice/case-history';
import { adviceTable, bullets, print } from './advice/report';
import { withCaseLedger } from './case-ledger';

export interface WhatIfOptions {
  patch: string;
  through?: Month;
  forecast?: boolean;
  flow?: Flow;
  gwh?: string;
  /** With `json`, the whole answer in place of its lines. With a report, every line however many there are. */
  full?: boolean;
  json?: boolean;
}

const MAX_LINES_SHOWN = 40;
/** Faults under these are about an option. */
const OPTIONS = ['through', 'gwh'];

export async function whatIfCase(path: string, options: WhatIfOptions): Promise<void> {
  const { through, flow = 'usual' } = options;
  const gwh = options.gwh === undefined ? undefined : parseGwh(options.gwh);
  const patch = await readDocument(options.patch, (_, assumed) =>
    note(`${options.patch}: ${wordsOf(assumed)}`),
  );
  const result = await withCaseLedger(path, undefined, async (opened) => {
    const { ledger } = opened;
    const { id } = opened.folder.file.contract;
    const last = await prepareHistory(opened, options.forecast ? undefined : through);
    const trial = options.forecast
      ? whatIfOnForecast(ledger, id, patch, { flow, gwh, through, asOf: last })
      : whatIf(ledger, id, patch, last);
    return trial.catch((error: unknown) => {
      // The folder has been checked already, so what is wrong in itself is in the patch.
      if (!(error instanceof Refusal) || error.kind !== 'invalid') throw error;
      throw OPTIONS.includes(error.faults[0]?.where ?? '') ? error : error.within(options.patch);
    });
  });
  if (!options.json) return print(...reportOf(result, options));
  if (!options.full) result.codedNotes.map(wordsOf).forEach(note);
  print(jsonText(options.full ? result : result.lines));
}

function reportOf(result: WhatIf, { forecast, full }: WhatIfOptions): string[] {
  const { months, lines, parties, bankKwh, bankValue, cost, margin } = result;
  if (!result.compared)
    return [say('what-if-too-late'), say(forecast ? 'what-if-forecast-further' : 'what-if-try-forecast')];

  const figure = (amount: string | null): string => grouped(amount ?? '');
  const partyRows = parties.map(({ party, before, after, difference, differenceWithBank }) => [
    party,
    ...[before, after, difference, differenceWithBank].map(figure),
  ]);
  const totals = [
    [say('what-if-cost'), cost],
    [say('what-if-margin'), margin],
    [say('what-if-bank-value'), bankValue],
  ] as const;
  const totalRows = totals.map(([title, { before, after, difference }]) => [
    title,
    ...[before, after, difference].map(figure),
  ]);
  const shown = full ? lines : largestOf(lines);
  const lineRows = shown.map(({ month, code, point, payer, socio, before, after }) => [
    month,
    code,
    point ?? '',
    partyOf({ payer, point, socio }),
    ...[before, after, pesosText(new Decimal(after).minus(before))].map(grouped),
  ]);
  return [
    titled('net-by-party', adviceTable(['party', 'before', 'after', 'difference', 'with-bank'], partyRows)),
    adviceTable(['in-all', 'before', 'after', 'difference'], totalRows),
    ...bullets('notes', result.codedNotes),
    [
      say('lines-that-change', { from: months[0]!, through: months.at(-1)! }),
      table(['month', 'line', 'point', 'payer', 'before', 'after', 'difference'], lineRows),
      ...(shown.length < lines.length
        ? [say('what-if-largest-lines', { shown: shown.length, count: lines.length })]
        : []),
    ].join('\n'),
    say('what-if-bank', { after: grouped(bankKwh.after), before: grouped(bankKwh.before) }),
  ];
}

/** Those that move most, in their own order. */
function largestOf(lines: WhatIf['lines']): WhatIf['lines'] {
  const sizes = new Map(lines.map((line) => [line, new Decimal(line.after).minus(line.before).abs()]));
  const largest = new Set(
    lines.toSorted((a, b) => sizes.get(b)!.cmp(sizes.get(a)!)).slice(0, MAX_LINES_SHOWN),
  );
  return lines.filter((line) => largest.has(line));
}
