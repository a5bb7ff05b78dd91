import {
  type ListedFinding,
  listFindings,
  type PricedFinding,
  priceFinding,
  type WhatIf,
} from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { plain, progress } from '../../terminal/progress';
import { type BooksOptions, printFromBooks } from './open-books';

type Shown = ListedFinding | PricedFinding;

export function findings(path: string, options: BooksOptions): Promise<void> {
  return printFromBooks(path, options, async (ledger, id) => {
    const shown: Shown[] = [];
    if (options.finding !== undefined) shown.push(await priceFinding(ledger, id, options.finding));
    else {
      const all = await listFindings(ledger, id);
      for (const finding of all) {
        progress(`Pricing ${finding.id}`);
        shown.push(isFirstOpen(finding, all) ? await priceFinding(ledger, id, finding.id) : finding);
      }
    }
    if (options.json) return `${JSON.stringify(shown, null, 2)}\n`;
    return `${shown.map(textOf).join('\n\n') || 'There are no findings.'}\n`;
  });
}

/** Each price is a replay of history, and accepting the first of a run of findings changes those that follow. */
function isFirstOpen(finding: ListedFinding, all: readonly ListedFinding[]): boolean {
  const isAlike = ({ code, point, status }: ListedFinding): boolean =>
    status === 'open' && code === finding.code && point === finding.point;
  return all.find(isAlike) === finding;
}

function textOf(finding: Shown): string {
  const { id, status, clause, message, month, amendments } = finding;
  const lines = [`${id} (${clause}), ${status}`, `  ${plain(message)}`];
  if ('effect' in finding && finding.effect) {
    const { months } = finding.effect;
    if (months.length > 0)
      lines.push(`  From ${months[0]} to ${months.at(-1)}, before IVA: ${outcomeOf(finding.effect)}.`);
    if (finding.monthlyEffect)
      lines.push(`  In a month like ${month}, before IVA: ${outcomeOf(finding.monthlyEffect)}.`);
    if (finding.historyEffect?.months.length)
      lines.push(
        `  Had it held from ${finding.historyEffect.months[0]}, before IVA: ${outcomeOf(finding.historyEffect)}.`,
      );
    lines.push('  To accept it, add to the amendments of contract.yaml:');
    lines.push(...amendments.map((amendment) => `    - ${JSON.stringify(amendment)}`));
  }
  return lines.join('\n');
}

function outcomeOf({ parties }: WhatIf): string {
  const outcomes = parties
    .filter(({ difference }) => difference !== '0.00')
    .map(({ party, difference }) =>
      difference.startsWith('-')
        ? `${party} gains ${grouped(difference.slice(1))}`
        : `${party} loses ${grouped(difference)}`,
    );
  return outcomes.join(', ') || 'no amount changes';
}
