import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { key, keyWasRefused } from '../api/client';
import { say } from '../language/say';
import { Field } from '../parts/fields';
import { Title } from '../parts/sections';
import { Notice } from '../parts/states';
import { TopBar } from './top-bar';

export function SignIn(): VNode {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    keyWasRefused.set(false);
    key.set(typed.trim());
  };
  return (
    <>
      <TopBar />
      <main class="sign-in">
        <form class="card stack padded" onSubmit={submit}>
          <Title
            text={say('Entrar a Porteo', 'Sign in to Porteo')}
            note={say(
              'Medición y liquidación de contratos de porteo.',
              'Metering and settlement of wheeling contracts.',
            )}
          />
          {keyWasRefused.value && (
            <Notice tone="bad">
              {say(
                'La llave no existe, venció o fue revocada.',
                'That key is unknown, has expired, or has been revoked.',
              )}
            </Notice>
          )}
          <Field
            label={say('Llave de acceso', 'Access key')}
            hint={say(
              'Se la da quien administra el servicio. Solo se guarda en esta pestaña.',
              'Whoever runs the service gives you one. It is kept in this tab only.',
            )}
          >
            <input
              type="password"
              required
              autocomplete="off"
              ref={focus}
              value={typed}
              onInput={(event) => setTyped(event.currentTarget.value)}
            />
          </Field>
          <button class="primary">{say('Entrar', 'Sign in')}</button>
        </form>
      </main>
    </>
  );
}

function focus(input: HTMLInputElement | null): void {
  input?.focus();
}
