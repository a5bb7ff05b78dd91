import type { ComponentChildren, VNode } from 'preact';
import { post } from '../api/client';
import type { Revised, WhatIf } from '../api/types';
import { write } from '../api/write';
import { say } from '../language/say';
import { shortMonth } from '../language/times';
import { Confirm } from '../parts/confirm';
import { faultsIn } from '../parts/form';
import { Notice, ServiceWords } from '../parts/states';
import type { Scope } from '../shell/scope';
import { bankText, PartyOutcomes } from '../what-if/outcome';
import type { Doc } from './document';

/** What `POST /revisions` takes. */
export interface Revision {
  terms?: Doc;
  withdraw?: { amendments?: string[]; notices?: string[] };
  amendments?: Doc[];
  notices?: Doc[];
}

interface RevisionDialogProps {
  scope: Pick<Scope, 'path' | 'months'>;
  title: string;
  verb: string;
  doneText: string;
  /** Why there is nothing to store, where it repeats what is on file. */
  repeatText?: string;
  form?: ComponentChildren;
  revision: Revision;
  /** Is given a refusal that names fields, and answers with the one to show. */
  onRefused?: (error: unknown) => unknown;
  onStored?: () => void;
  onClose: () => void;
  /** What changes, in words. */
  children: ComponentChildren;
}

/** Shows what a change of terms, amendments or notices does to each party's amounts, and then stores it. */
export function RevisionDialog(props: RevisionDialogProps): VNode {
  const { scope, verb, doneText, repeatText, revision, onRefused, onStored, children, ...dialog } = props;
  const path = `${scope.path}/revisions`;
  const closedOf = ({ effect }: Revised): string[] => {
    const changed = new Set(effect?.lines.map(({ month }) => month));
    return scope.months
      .filter(({ month, status }) => status === 'closed' && changed.has(month))
      .map(({ month }) => month);
  };
  const resettle = say(
    'Falta reliquidar los meses cerrados para emitir sus ajustes.',
    'The closed months have yet to be resettled, to issue their adjustments.',
  );
  return (
    <Confirm<Revised>
      {...dialog}
      preview={() =>
        post<Revised>(`${path}?dryRun=true`, revision).catch((error: unknown) => {
          throw onRefused && faultsIn(error).length > 0 ? onRefused(error) : error;
        })
      }
      commit={async (shown) => {
        await write('POST', path, revision);
        onStored?.();
        return shown;
      }}
      verb={({ changes }) => (changes ? verb : undefined)}
      doneText={(stored) => (closedOf(stored).length > 0 ? `${doneText} ${resettle}` : doneText)}
    >
      {(shown, isDone) =>
        !isDone && (
          <>
            {children}
            {!shown.changes && (
              <Notice tone="info">
                {repeatText ??
                  say(
                    'Eso ya está registrado: no hay nada que guardar.',
                    'That is on file already: there is nothing to store.',
                  )}
              </Notice>
            )}
            {shown.notes.length > 0 && (
              <Notice tone="warn">
                <ServiceWords lines={shown.notes} />
              </Notice>
            )}
            {shown.effect && <Effect effect={shown.effect} closed={closedOf(shown)} />}
          </>
        )
      }
    </Confirm>
  );
}

export function monthsText(months: readonly string[]): string {
  return [...new Set([months[0]!, months.at(-1)!])].map(shortMonth).join(' – ');
}

function Effect({ effect, closed }: { effect: WhatIf; closed: string[] }): VNode {
  if (!effect.compared)
    return (
      <Notice tone="info">
        {say(
          'No cambia ningún mes cerrado o completo. Su efecto se verá en los meses por venir.',
          'It changes no closed or complete month. Its effect will show in the months to come.',
        )}
      </Notice>
    );
  const notes = effect.notes.filter(
    (_, place) => effect.codedNotes[place]?.code !== 'what-if-changes-nothing',
  );
  return (
    <>
      <div>
        <h3>{say('Efecto en los importes', 'Effect on the amounts')}</h3>
        <p class="muted small">{`${monthsText(effect.months)}, ${say('antes de IVA', 'before IVA')}. ${bankText(effect)}`}</p>
      </div>
      <PartyOutcomes outcome={effect} />
      {closed.length > 0 && (
        <Notice tone="warn">
          {say(
            `Cambia meses ya cerrados (${monthsText(closed)}). Sus facturas quedan como están, y la reliquidación emitirá los ajustes.`,
            `It changes months that are closed (${monthsText(closed)}). Their invoices stay as they are, and a resettlement will issue the adjustments.`,
          )}
        </Notice>
      )}
      {notes.length > 0 && <ServiceWords lines={notes} />}
    </>
  );
}
