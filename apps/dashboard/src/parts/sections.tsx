import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef } from 'preact/hooks';
import { say } from '../language/say';
import { Icon } from './icon';

interface TitleProps {
  text: string;
  note?: ComponentChildren;
  /** Its controls. */
  children?: ComponentChildren;
}

export function Title({ text, note, children }: TitleProps): VNode {
  useEffect(() => void (document.title = `${text} · Porteo`), [text]);
  return (
    <div class="title">
      <div>
        <h1 tabIndex={-1}>{text}</h1>
        {note && <p class="muted">{note}</p>}
      </div>
      {children && <div class="row">{children}</div>}
    </div>
  );
}

interface CardProps {
  title: string;
  note?: ComponentChildren;
  controls?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ title, note, controls, children }: CardProps): VNode {
  const id = useId();
  return (
    <section class="card" aria-labelledby={id}>
      <header>
        <div>
          <h2 id={id}>{title}</h2>
          {note && <p class="muted small">{note}</p>}
        </div>
        {controls && <div class="row">{controls}</div>}
      </header>
      {children}
    </section>
  );
}

export interface Figure {
  label: string;
  value: string;
  unit?: string;
  note?: string;
}

/** The few figures that a page is about. */
export function Figures({ of }: { of: Figure[] }): VNode {
  return (
    <dl class="figures">
      {of.map(({ label, value, unit, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class="value">
            {value} {unit && <small>{unit}</small>}
          </dd>
          {note && <dd class="muted small">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

interface DialogProps {
  title: string;
  onClose: () => void;
  /** While a request that stores something is on its way, it cannot be dismissed. */
  isBusy?: boolean;
  buttons: ComponentChildren;
  children: ComponentChildren;
}

/** The browser's own modal, which keeps the focus inside and gives it back. */
export function Dialog({ title, onClose, isBusy, buttons, children }: DialogProps): VNode {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={element}
      aria-labelledby={id}
      onClose={onClose}
      onCancel={(event) => isBusy && event.preventDefault()}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <button
          class="quiet"
          aria-label={say('Salir del diálogo', 'Dismiss')}
          disabled={isBusy}
          onClick={onClose}
        >
          <Icon name="cross" />
        </button>
      </header>
      <div class="stack padded">{children}</div>
      <footer class="row">{buttons}</footer>
    </dialog>
  );
}
