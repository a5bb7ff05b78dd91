import type { VNode } from 'preact';
import { connection } from '../api/changes';
import { key } from '../api/client';
import type { Me } from '../api/types';
import { roleName } from '../language/names';
import { language, say } from '../language/say';
import { Icon } from '../parts/icon';
import logo from './logo.svg';
import { useStore } from './use-store';
import { theme, themeChoice } from './theme';

export function TopBar({ me }: { me?: Me }): VNode {
  const isDark = theme.value === 'dark';
  const otherTheme = isDark ? say('Tema claro', 'Light theme') : say('Tema oscuro', 'Dark theme');
  return (
    <header class="top-bar">
      <button class="skip" onClick={() => document.querySelector<HTMLElement>('h1')?.focus()}>
        {say('Ir al contenido', 'Skip to content')}
      </button>
      <a class="brand" href="#/">
        <img src={logo} alt="" width={24} height={24} />
        Porteo
      </a>
      {me?.may.includes('read') && <Connection />}
      <span class="spacer" />
      {me && (
        <span class="holder muted">
          {me.name !== me.role && `${me.name} · `}
          {me.socios ? 'socio' : roleName(me.role)}
        </span>
      )}
      <button class="quiet" lang={say('en', 'es')} onClick={() => language.set(say('en', 'es'))}>
        {say('English', 'Español')}
      </button>
      <button
        class="quiet"
        aria-label={otherTheme}
        title={otherTheme}
        onClick={() => themeChoice.set(isDark ? 'light' : 'dark')}
      >
        <Icon name={isDark ? 'sun' : 'moon'} />
      </button>
      {key.value && (
        <button class="quiet" onClick={() => key.set('')}>
          {say('Salir', 'Sign out')}
        </button>
      )}
    </header>
  );
}

function Connection(): VNode {
  const state = useStore(connection);
  const text = {
    connecting: say('Conectando…', 'Connecting…'),
    live: say('En vivo', 'Live'),
    lost: say('Reconectando…', 'Reconnecting…'),
  };
  return (
    <span class={`connection ${state}`} role="status">
      {text[state]}
    </span>
  );
}
