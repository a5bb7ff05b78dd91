import type { VNode } from 'preact';
import type { MonthSummary } from '../api/types';
import { monthStatusName } from '../language/names';
import { say } from '../language/say';
import { monthTitle } from '../language/times';
import { go } from '../shell/route';
import type { Scope } from '../shell/scope';
import { Select } from './fields';
import { Icon } from './icon';
import { Badge, type Tone } from './states';

export function MonthPicker({
  months,
  month,
  route,
}: Pick<Scope, 'month' | 'route'> & { months: readonly { month: string }[] }): VNode {
  const all = [...new Set([...months.map((each) => each.month), month])].sort();
  const step = (icon: 'left' | 'right', label: string, to: string | undefined): VNode => (
    <button
      aria-label={label}
      title={label}
      aria-disabled={!to}
      onClick={() => to && go({ ...route, month: to })}
    >
      <Icon name={icon} />
    </button>
  );
  return (
    <div class="joined">
      {step('left', say('Mes anterior', 'Previous month'), all[all.indexOf(month) - 1])}
      <Select
        isBare
        label={say('Mes', 'Month')}
        value={month}
        choices={all.toReversed().map((each) => [each, monthTitle(each)])}
        onChange={(chosen) => go({ ...route, month: chosen })}
      />
      {step('right', say('Mes siguiente', 'Next month'), all[all.indexOf(month) + 1])}
    </div>
  );
}

const TONES: Record<MonthSummary['status'], Tone> = {
  closed: 'good',
  complete: 'info',
  running: 'plain',
  blocked: 'bad',
  waiting: 'plain',
};

export function MonthStatus({ of }: { of: MonthSummary | undefined }): VNode | null {
  if (!of) return null;
  if (of.changes.length > 0 || of.carriesChanges)
    return <Badge tone="warn">{say('Por reliquidar', 'To resettle')}</Badge>;
  if (of.status === 'complete' && of.assumedPrices.length > 0)
    return <Badge tone="warn">{say('Faltan precios', 'Prices missing')}</Badge>;
  return (
    <Badge tone={TONES[of.status]}>
      {of.closable ? say('Por cerrar', 'To close') : monthStatusName(of.status)}
    </Badge>
  );
}
