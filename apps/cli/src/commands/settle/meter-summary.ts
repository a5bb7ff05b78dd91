import { INTERVALS_PER_HOUR } from '@porteo/kernel';
import type { StatementView } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { table, titled } from '../../terminal/columns';
import { cell, say } from '../../terminal/language';
import { plain } from '../../terminal/progress';

/** What is billed on other than measured readings, and how many findings there are. Empty where all is well. */
export function meterSummary(statements: readonly StatementView[]): string {
  return [
    estimatedTable(statements),
    substitutedTable(statements),
    doubtsList(statements),
    findingsLine(statements),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function estimatedTable(statements: readonly StatementView[]): string {
  const rows = statements.flatMap(({ month, meters, dataQuality }) =>
    meters
      .filter(({ estimatedIntervals }) => estimatedIntervals > 0)
      .map(({ meter, estimatedIntervals, estimatedPercent, estimatedKwh }) => {
        const ours = dataQuality.estimates.filter((estimate) => estimate.meter === meter);
        const isAllOurs = ours.reduce((total, { intervals }) => total + intervals, 0) >= estimatedIntervals;
        const methods = [...ours.map(({ method }) => cell(method)), ...(isAllOurs ? [] : [cell('flagged')])];
        return [month, plain(meter), estimatedPercent, grouped(estimatedKwh), methods.join(', ')];
      }),
  );
  return rows.length > 0
    ? titled('estimated-readings', table(['month', 'meter', 'time-percent', 'kwh', 'method'], rows))
    : '';
}

function substitutedTable(statements: readonly StatementView[]): string {
  const rows = statements.flatMap(({ month, meters }) =>
    meters
      .filter(({ substitutedIntervals }) => substitutedIntervals > 0)
      .map(({ meter, substitutedIntervals, substitutedKwh }) => [
        month,
        plain(meter),
        (substitutedIntervals / INTERVALS_PER_HOUR).toFixed(1),
        grouped(substitutedKwh),
      ]),
  );
  return rows.length > 0 ? titled('substituted', table(['month', 'meter', 'hours', 'kwh'], rows)) : '';
}

/** These are spelt out: they are billed on readings that are known to be suspect. */
function doubtsList(statements: readonly StatementView[]): string {
  return statements
    .flatMap(({ month, dataQuality }) =>
      dataQuality.findings
        .filter(({ code }) => code === 'meter-in-doubt')
        .map(({ message }) => `${month}: ${plain(message)}`),
    )
    .join('\n');
}

function findingsLine(statements: readonly StatementView[]): string {
  const counts = new Map<string, number>();
  for (const { code } of statements.flatMap(({ dataQuality }) => dataQuality.findings))
    if (code !== 'substituted') counts.set(code, (counts.get(code) ?? 0) + 1);
  const list = [...counts].map(([code, count]) => `${count} ${code}`).join(', ');
  return list && say('reading-findings-summary', { counts: list });
}
