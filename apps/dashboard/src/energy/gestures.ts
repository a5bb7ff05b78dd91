/** What a hand or a key asks of a chart. Places and distances are fractions of its width. */
export interface Moves {
  zoom: (factor: number, anchor: number) => void;
  pan: (widths: number) => void;
  select: (from: number, to: number) => void;
  reset: () => void;
  /** Null when the pointer leaves. */
  point: (at: number | null) => void;
}

/** A finger that moves less than this is still a tap, which reads the chart. */
const TREMOR_PX = 3;
const WHEEL_PX_PER_DOUBLING = 200;

/** The wheel and fingers. Dragging with a mouse is uPlot's own. */
export function followGestures(area: HTMLElement, moves: Moves): void {
  const placeOf = (clientX: number): number =>
    (clientX - area.getBoundingClientRect().left) / area.clientWidth;

  const onWheel = (event: WheelEvent): void => {
    const { ctrlKey, metaKey, deltaX, deltaY, clientX } = event;
    // A bare wheel scrolls the page. A touchpad's pinch comes with ctrlKey.
    if (ctrlKey || metaKey) moves.zoom(2 ** (deltaY / WHEEL_PX_PER_DOUBLING), placeOf(clientX));
    else if (Math.abs(deltaX) > Math.abs(deltaY)) moves.pan(deltaX / area.clientWidth);
    else return;
    event.preventDefault();
  };
  area.addEventListener('wheel', onWheel, { passive: false });
  area.addEventListener('dblclick', moves.reset);

  const fingers = new Map<number, number>();
  area.addEventListener('pointerdown', ({ pointerType, pointerId, clientX }) => {
    if (pointerType === 'touch') fingers.set(pointerId, placeOf(clientX));
    moves.point(placeOf(clientX));
  });
  area.addEventListener('pointermove', ({ pointerId, clientX }) => {
    const [was, is] = [fingers.get(pointerId), placeOf(clientX)];
    if (was === undefined) return moves.point(is);
    if (Math.abs(is - was) * area.clientWidth < TREMOR_PX) return;
    const other = [...fingers].find(([id]) => id !== pointerId)?.[1];
    fingers.set(pointerId, is);
    moves.point(null);
    if (other === undefined) moves.pan(was - is);
    else if (is !== other && was !== other) moves.zoom(Math.abs((was - other) / (is - other)), other);
  });
  for (const type of ['pointerup', 'pointercancel'] as const)
    area.addEventListener(type, ({ pointerId }) => fingers.delete(pointerId));
  area.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || moves.point(null));
}

export function followKey(event: KeyboardEvent, moves: Moves): void {
  const closer = (): void => moves.zoom(0.5, 0.5);
  const further = (): void => moves.zoom(2, 0.5);
  const move: (() => void) | undefined = {
    '+': closer,
    '=': closer,
    ArrowUp: closer,
    '-': further,
    ArrowDown: further,
    ArrowLeft: () => moves.pan(-0.25),
    ArrowRight: () => moves.pan(0.25),
    Home: () => moves.pan(-Infinity),
    End: () => moves.pan(Infinity),
    '0': moves.reset,
  }[event.key];
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  move();
}
