import type { VNode } from 'preact';
import type { ContractView, PaperView } from '../api/types';
import { counted, say } from '../language/say';
import { dateText, monthText, monthTitle } from '../language/times';
import { Card, Dialog } from '../parts/sections';
import { Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { OpenDialog } from '../parts/use-dialog';
import { go } from '../shell/route';
import type { Scope } from '../shell/scope';
import { type Change, changesBetween, ChangesTable, changeText } from './changes';
import { mapOf, mergePatch, termsIn, textOf } from './document';
import { RevisionDialog } from './revision-dialog';
import { nameIn } from './shared-parts';

const CHANGES_TOLD = 2;

/** What an amendment changes in the terms that those before it leave. */
function changesOf(view: ContractView, { id, document }: PaperView, nameOf: Scope['pointName']): Change[] {
  const from = textOf(document.from);
  const place = view.amendments.findIndex((each) => each.id === id);
  const earlier = view.amendments.filter((each, other) => textOf(each.document.from) < from || other < place);
  const before = termsIn({ ...view, amendments: earlier }, from);
  return changesBetween(before, mergePatch(before, mapOf(document.terms)), nameOf);
}

export function Amendments({
  scope,
  view,
  open,
}: {
  scope: Scope;
  view: ContractView;
  open: OpenDialog;
}): VNode {
  const { me, contract, pointName } = scope;
  const title = say('Modificaciones', 'Amendments');
  const fromOf = ({ document }: PaperView): string => textOf(document.from);
  const show = (paper: PaperView, changes: Change[]): void =>
    open((close) => (
      <Dialog
        title={say(
          `Modificación desde ${monthText(fromOf(paper))}`,
          `Amendment from ${monthText(fromOf(paper))}`,
        )}
        onClose={close}
        buttons={<button onClick={close}>{say('Volver', 'Back')}</button>}
      >
        <ChangesTable changes={changes} />
      </Dialog>
    ));
  const withdraw = (paper: PaperView): void =>
    open((close) => (
      <RevisionDialog
        scope={scope}
        title={say(
          `Retirar la modificación de ${monthText(fromOf(paper))}`,
          `Withdraw the amendment of ${monthText(fromOf(paper))}`,
        )}
        verb={say('Retirar la modificación', 'Withdraw the amendment')}
        doneText={say(
          'La modificación quedó retirada, y sigue en el historial.',
          'The amendment is withdrawn, and stays in the history.',
        )}
        revision={{ withdraw: { amendments: [paper.id] } }}
        onClose={close}
      >
        <ChangesTable
          changes={changesBetween(
            termsIn(view, fromOf(paper)),
            termsIn(view, fromOf(paper), paper.id),
            pointName,
          )}
        />
      </RevisionDialog>
    ));
  const told = (paper: PaperView): VNode => {
    const changes = changesOf(view, paper, pointName);
    return (
      <Two under={textOf(paper.document.note)}>
        <ul>
          {changes.slice(0, CHANGES_TOLD).map((change, place) => (
            <li key={place}>{changeText(change)}</li>
          ))}
          {changes.length === 0 && (
            <li class="muted">{say('Deja los términos como estaban', 'It leaves the terms as they were')}</li>
          )}
        </ul>
        {changes.length > CHANGES_TOLD && (
          <button class="link" onClick={() => show(paper, changes)}>
            {say(
              `Ver los ${counted(changes.length, 'cambio')}`,
              `See all ${counted(changes.length, 'change')}`,
            )}
          </button>
        )}
      </Two>
    );
  };
  return (
    <Card title={title}>
      {view.amendments.length === 0 ? (
        <Empty title={say('Rigen los términos originales', 'The original terms hold')} />
      ) : (
        <Table
          label={title}
          rows={view.amendments.toReversed().sort((a, b) => fromOf(b).localeCompare(fromOf(a)))}
          pageSize={10}
          columns={[
            {
              head: say('Desde', 'From'),
              text: (paper) => {
                const { id, cause, notified } = paper.document;
                const facts = [
                  textOf(id),
                  cause && nameIn('amendmentCause', textOf(cause)),
                  notified && `${say('avisada el', 'told on')} ${dateText(textOf(notified))}`,
                ];
                return (
                  <Two under={facts.filter(Boolean).join(' · ')}>
                    <span class="unbroken">{monthTitle(fromOf(paper))}</span>
                  </Two>
                );
              },
            },
            { head: say('Qué cambia', 'What changes'), text: told },
            me.may.includes('admin') && {
              head: '',
              figure: (paper) => (
                <>
                  <button
                    class="quiet"
                    onClick={() => go({ contract: contract.id, tab: 'amend', params: { replace: paper.id } })}
                  >
                    {say('Corregir', 'Correct')}
                  </button>
                  <button class="quiet" onClick={() => withdraw(paper)}>
                    {say('Retirar', 'Withdraw')}
                  </button>
                </>
              ),
            },
          ]}
        />
      )}
    </Card>
  );
}
