import { Decimal, groupBy, pesosText, sum } from '@porteo/kernel';
import { grouped, type Message, message, type NameIn, nameOf } from '@porteo/messages';
import type {
  Audit,
  LikelyCause,
  Line,
  QuantityDifference,
  QuantityDoubt,
  QuantityReconciliation,
} from '@porteo/regulation';
import { columns } from '../../terminal/columns';
import { language, say, wordsOf } from '../../terminal/language';

/** A report stays readable at any number of loads. `--json` has everything. */
const MOST = { causes: 20, figures: 12, doubts: 40, lines: 80 };

function table(header: NameIn<'cfeHeading'>[], rows: string[][]): string {
  return columns(
    header.map((key) => nameOf('cfeHeading', key, language())),
    rows,
  );
}

function theRest(items: readonly unknown[], most: number): string[] {
  return items.length > most ? [`  ${say('cfe-more-listed-in-json', { count: items.length - most })}`] : [];
}

function priceOf(pesos: string): Message {
  if (new Decimal(pesos).isZero()) return message('cfe-no-pesos');
  return message(pesos.startsWith('-') ? 'cfe-in-your-favour' : 'cfe-against-you', {
    pesos: pesos.replace('-', ''),
  });
}

export function reconciliationReport({ month, causes, pesos, differences }: QuantityReconciliation): string {
  if (causes.length === 0) return say('cfe-agrees', { month });
  const byCause = groupBy(differences, ({ causeNumber }) => causeNumber);
  return [
    say('cfe-causes-found', { month, count: causes.length, price: priceOf(pesos) }),
    ...causes.slice(0, MOST.causes).map((cause) => causeReport(cause, byCause.get(cause.number) ?? [])),
    ...theRest(causes, MOST.causes),
  ].join('\n\n');
}

/** What `--json`, which prints only the rows, would leave unsaid. */
export function causesWithoutRows({ causes, differences }: QuantityReconciliation): Message[] {
  const listed = new Set(differences.map(({ causeNumber }) => causeNumber));
  return causes
    .filter(({ number }) => !listed.has(number))
    .map((cause) => message('cfe-cause-has-no-row', { cause, price: priceOf(cause.pesos) }));
}

function causeReport(cause: LikelyCause, differences: readonly QuantityDifference[]): string {
  const { number, kind, pesos, lines, bankPesos, explanation } = cause;
  const parts = [
    ...lines.map(({ code, amount }) => `${code} ${grouped(amount)}`),
    ...(new Decimal(bankPesos).isZero() ? [] : [message('cfe-bank-value', { pesos: bankPesos })]),
  ];
  const sentences = [cause, explanation, parts.length > 0 && message('cfe-price-parts', { parts })];
  const rows = differences
    .slice(0, MOST.figures)
    .map(({ code, point, period, ours, theirs, difference }) => [
      nameOf('cfeQuantity', code, language()),
      point ?? '',
      period,
      ...[ours, theirs, difference].map(grouped),
    ]);
  return [
    say('cfe-cause-title', { number, kind, price: priceOf(pesos) }),
    ...sentences.flatMap((each) => (each ? [`  ${wordsOf(each)}`] : [])),
    ...(rows.length > 0
      ? [table(['quantity', 'point', 'period', 'ours', 'theirs', 'difference'], rows)]
      : []),
    ...theRest(differences, MOST.figures),
  ].join('\n');
}

export function auditReport({ month, doubts, lines }: Audit): string {
  const verdict =
    doubts.length === 0
      ? say('cfe-audit-sound', { month })
      : say('cfe-audit-doubts', { month, count: doubts.length });
  return [
    [verdict, ...doubts.slice(0, MOST.doubts).map(doubtText), ...theRest(doubts, MOST.doubts)].join('\n'),
    ...(lines.length > 0 ? linesReport(lines) : []),
    say('cfe-audit-has-no-readings'),
  ].join('\n\n');
}

function doubtText({ code, point, period, why }: QuantityDoubt): string {
  return `  ${[nameOf('cfeQuantity', code, language()), point, period].filter(Boolean).join(', ')}: ${wordsOf(why)}`;
}

function linesReport(lines: readonly Line[]): string[] {
  const rows = lines
    .slice(0, MOST.lines)
    .map(({ code, point, amount }) => [code, point ?? '', grouped(amount)]);
  const sums = [...groupBy(lines, ({ code }) => code)].map(([code, own]) => [
    `${nameOf('line', code, language())} (${code})`,
    grouped(String(own.length)),
    grouped(pesosText(sum(own.map(({ amount }) => new Decimal(amount))))),
  ]);
  return [
    [say('cfe-audit-lines'), table(['line', 'point', 'amount'], rows), ...theRest(lines, MOST.lines)].join(
      '\n',
    ),
    [say('cfe-audit-sums'), table(['line', 'loads', 'amount'], sums)].join('\n'),
  ];
}
