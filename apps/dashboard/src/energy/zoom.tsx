import type { VNode } from 'preact';
import { say } from '../language/say';
import { Icon } from '../parts/icon';
import type { Moves } from './gestures';
import { fitted, panned, type View, zoomed } from './view';

/** Undefined is the whole month, however far new readings take it. */
export type SetZoom = (change: (last: View | undefined) => View | undefined) => void;

export function movesOf(total: number, setZoom: SetZoom, point: Moves['point']): Moves {
  const move = (change: (view: View) => View): void =>
    setZoom((last) => {
      const next = change(last ?? { from: 0, to: total });
      return next.to - next.from < total ? next : undefined;
    });
  return {
    zoom: (factor, anchor) => move((view) => zoomed(view, factor, anchor, total)),
    pan: (widths) => move((view) => panned(view, widths, total)),
    select: (left, right) =>
      move(({ from, to }) => fitted(from + (to - from) * left, (to - from) * (right - left), total)),
    reset: () => setZoom(() => undefined),
    point,
  };
}

export function ZoomButtons({ moves, isZoomed }: { moves: Moves; isZoomed: boolean }): VNode {
  const buttons = [
    ['left', say('Antes', 'Earlier'), () => moves.pan(-0.5)],
    ['minus', say('Alejar', 'Zoom out'), () => moves.zoom(2, 0.5)],
    ['plus', say('Acercar', 'Zoom in'), () => moves.zoom(0.5, 0.5)],
    ['right', say('Después', 'Later'), () => moves.pan(0.5)],
  ] as const;
  return (
    <div class="joined">
      {buttons.map(([icon, label, move]) => (
        <button
          key={icon}
          aria-label={label}
          title={label}
          aria-disabled={!isZoomed && icon !== 'plus'}
          onClick={move}
        >
          <Icon name={icon} />
        </button>
      ))}
      <button aria-disabled={!isZoomed} onClick={moves.reset}>
        {say('Todo el mes', 'Whole month')}
      </button>
    </div>
  );
}
