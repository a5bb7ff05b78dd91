import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Me } from '../api/types';
import { say } from '../language/say';
import { Icon } from '../parts/icon';
import { GROUPS, mayOpen, type Page } from './pages';

interface MenuProps<Key extends string> {
  label: string;
  /** With it, only the pages that its role may open. */
  me?: Me;
  pages: Record<Key, Omit<Page<never>, 'load'>>;
  current: Key;
  hrefOf: (key: Key) => string;
  heading?: ComponentChildren;
  footnote?: string;
}

/** The pages that a key may open, by group: beside the page, or behind one button on a phone. */
export function Menu<Key extends string>(props: MenuProps<Key>): VNode {
  const { label, me, pages, current, hrefOf, heading, footnote } = props;
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    scrollTo(0, 0);
    document.querySelector('aside nav [aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [current]);
  const listed = (Object.keys(pages) as Key[]).filter(
    (key) => (!me || mayOpen(me, pages[key])) && (!pages[key].isUnlisted || key === current),
  );
  return (
    <aside class={isOpen ? 'open' : undefined} onKeyDown={({ key }) => key === 'Escape' && setOpen(false)}>
      <div class="menu-heading">{heading}</div>
      <button class="menu-button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? 'cross' : 'menu'} /> {say('Menú', 'Menu')}
      </button>
      <nav aria-label={label}>
        {Object.entries(GROUPS).map(([group, [spanish, english]]) => {
          const keys = listed.filter((key) => pages[key].group === group);
          const title = say(spanish, english);
          return (
            keys.length > 0 && (
              <div key={group} role="group" aria-label={title || undefined}>
                {title && <p aria-hidden="true">{title}</p>}
                {keys.map((key) => (
                  <a
                    key={key}
                    href={hrefOf(key)}
                    aria-current={key === current ? 'page' : undefined}
                    onClick={() => setOpen(false)}
                  >
                    <Icon name={pages[key].icon} /> {say(...pages[key].name)}
                  </a>
                ))}
              </div>
            )
          );
        })}
      </nav>
      {footnote && <p class="clock muted small">{footnote}</p>}
    </aside>
  );
}
