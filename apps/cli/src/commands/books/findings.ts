import {
  type ListedFinding,
  listFindings,
  type PricedFinding,
  priceFinding,
  type WhatIf,
} from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { cell, inLanguage, jsonText, say } from '../../terminal/language';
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
        progress(say('progress-pricing', { finding: finding.id }));
        shown.push(isFirstOpen(finding, all) ? await priceFinding(ledger, id, finding.id) : finding);
      }
    }
    if (options.json) return `${jsonText(shown)}\n`;
    return `${inLanguage(shown).map(textOf).join('\n\n') || say('no-findings-to-list')}\n`;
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
  const lines = [`${id} (${clause}), ${cell(status)}`, `  ${plain(message)}`];
  if ('effect' in finding && finding.effect) {
    const { months } = finding.effect;
    if (months.length > 0)
      lines.push(
        say('effect-over-months', {
          from: months[0]!,
          through: months.at(-1)!,
          outcome: outcomeOf(finding.effect),
        }),
      );
    if (finding.monthlyEffect)
      lines.push(say('effect-in-a-month', { month, outcome: outcomeOf(finding.monthlyEffect) }));
    if (finding.historyEffect?.months.length)
      lines.push(
        say('effect-on-history', {
          month: finding.historyEffect.months[0]!,
          outcome: outcomeOf(finding.historyEffect),
        }),
      );
    lines.push(say('finding-accept-tip'));
    lines.push(...amendments.map((amendment) => `    - ${JSON.stringify(amendment)}`));
  }
  return lines.join('\n');
}

function outcomeOf({ parties }: WhatIf): string {
  const outcomes = parties
    .filter(({ difference }) => difference !== '0.00')
    .map(({ party, difference }) =>
      difference.startsWith('-')
        ? say('party-gains', { party, amount: grouped(difference.slice(1)) })
        : say('party-loses', { party, amount: grouped(difference) }),
    );
  return outcomes.join(', ') || say('no-amount-changes');
}
