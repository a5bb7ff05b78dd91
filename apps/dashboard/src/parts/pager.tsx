import type { VNode } from 'preact';
import { figure } from '../language/figures';
import { say } from '../language/say';
import { Icon } from './icon';

interface PagerProps {
  /** From 0. */
  page: number;
  pageSize: number;
  total: number;
  /** The service gives a page only from the one before it, so the last is out of reach. */
  isSequential?: boolean;
  onChange: (page: number) => void;
}

/** Nothing, where all fits in one page. */
export function Pager({ page, pageSize, total, isSequential, onChange }: PagerProps): VNode | null {
  const last = Math.ceil(total / pageSize) - 1;
  if (last < 1) return null;
  const step = (icon: 'first' | 'left' | 'right' | 'last', label: string, to: number): VNode => {
    const isPossible = to !== page && to >= 0 && to <= last;
    const turn = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
      if (!isPossible) return;
      onChange(to);
      const list = currentTarget.closest('.pager')!.previousElementSibling;
      if (list && list.getBoundingClientRect().top < 0) list.scrollIntoView();
    };
    return (
      <button type="button" aria-label={label} title={label} aria-disabled={!isPossible} onClick={turn}>
        <Icon name={icon} />
      </button>
    );
  };
  return (
    <div class="pager">
      <span class="muted" aria-live="polite">
        {figure(page * pageSize + 1)}–{figure(Math.min(total, (page + 1) * pageSize))} {say('de', 'of')}{' '}
        {figure(total)}
      </span>
      <div class="joined">
        {last > 2 && step('first', say('Primera página', 'First page'), 0)}
        {step('left', say('Página anterior', 'Previous page'), page - 1)}
        {step('right', say('Página siguiente', 'Next page'), page + 1)}
        {last > 2 && !isSequential && step('last', say('Última página', 'Last page'), last)}
      </div>
    </div>
  );
}
