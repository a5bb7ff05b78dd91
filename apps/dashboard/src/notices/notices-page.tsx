import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { PaperView } from '../api/types';
import { useQuery } from '../api/use-query';
import { say } from '../language/say';
import { timeText } from '../language/times';
import { faultsIn } from '../parts/form';
import { Icon } from '../parts/icon';
import { Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useAuthor } from '../parts/use-author';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import { replace } from '../shell/route';
import type { Scope } from '../shell/scope';
import { type Doc, textOf } from '../terms/document';
import { placed, withFaults } from '../terms/faults';
import { RevisionDialog } from '../terms/revision-dialog';
import { blankNotice, formsFor, NoticeFields, type NoticeForms, noticeText } from './notice-fields';

/** With `add=KIND`, it opens on a new notice of that kind. */
export function NoticesPage(scope: Scope): VNode {
  const { me, contract, month, route, path, pointName } = scope;
  const query = useQuery<{ notices: PaperView[] }>(`${path}/notices`);
  const [dialog, open] = useDialog();
  const authorOf = useAuthor(me);
  const forms = formsFor(scope, query.data?.notices.map(({ document }) => document) ?? []);
  const rows = useMemo(() => {
    const startOf = ({ document }: PaperView): string =>
      textOf(document.month ?? document.from ?? document.at);
    return query.data?.notices.toReversed().sort((a, b) => startOf(b).localeCompare(startOf(a))) ?? [];
  }, [query.data]);
  const mayWrite = me.may.includes('settle');
  const told = ({ document }: PaperView): ReturnType<typeof noticeText> =>
    noticeText(document, forms, pointName);
  const edit = (initial: Doc, replaced?: string): void =>
    open((close) => <NoticeDialog {...{ scope, forms, initial, replaced }} onClose={close} />);
  const withdraw = ({ id, document }: PaperView): void =>
    open((close) => (
      <RevisionDialog
        scope={scope}
        title={say('Retirar un aviso', 'Withdraw a notice')}
        verb={say('Retirar el aviso', 'Withdraw the notice')}
        doneText={say(
          'El aviso quedó retirado, y sigue en el historial.',
          'The notice is withdrawn, and stays in the history.',
        )}
        revision={{ withdraw: { notices: [id] } }}
        onClose={close}
      >
        <NoticeSummary {...{ scope, forms }} notice={document} />
      </RevisionDialog>
    ));
  const asked = route.params?.add;

  return (
    <>
      <Title
        text={tabName('notices')}
        note={say(
          'Ventas, emergencias, mantenimientos, cargos y lo que pasa con los medidores.',
          'Sales, emergencies, maintenance, charges, and what happens to the meters.',
        )}
      >
        {mayWrite && (
          <button class="primary" onClick={() => edit({})}>
            <Icon name="plus" /> {say('Nuevo aviso', 'New notice')}
          </button>
        )}
      </Title>
      <Await query={query}>
        {() =>
          rows.length === 0 ? (
            <Empty title={say('No hay avisos', 'There are no notices')} />
          ) : (
            <div class="card">
              <Table
                label={tabName('notices')}
                rows={rows}
                pageSize={25}
                search={(paper) => [...Object.values(told(paper)), textOf(paper.document.note)].join(' ')}
                columns={[
                  {
                    head: say('Aviso', 'Notice'),
                    text: (paper) => <Two under={told(paper).when}>{told(paper).name}</Two>,
                  },
                  {
                    head: say('Detalle', 'Details'),
                    text: (paper) => <Two under={textOf(paper.document.note)}>{told(paper).details}</Two>,
                  },
                  {
                    head: say('Registrado', 'Entered'),
                    text: ({ at, by }) => (
                      <Two under={authorOf(by)}>
                        <span class="unbroken">{timeText(at, contract.timeZone)}</span>
                      </Two>
                    ),
                  },
                  mayWrite && {
                    head: '',
                    figure: (paper) => (
                      <>
                        <button class="quiet" onClick={() => edit(paper.document, paper.id)}>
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
            </div>
          )
        }
      </Await>
      {asked && mayWrite && (
        <NoticeDialog
          key={asked}
          {...{ scope, forms }}
          initial={blankNotice(asked, forms, month)}
          onClose={() => replace({ ...route, params: {} })}
        />
      )}
      {dialog}
    </>
  );
}

interface NoticeDialogProps {
  scope: Scope;
  forms: NoticeForms;
  initial: Doc;
  /** The id of the notice that it corrects. */
  replaced?: string;
  onClose: () => void;
}

function NoticeDialog({ scope, forms, initial, replaced, onClose }: NoticeDialogProps): VNode {
  const [notice, setNotice] = useState(initial);
  return (
    <RevisionDialog
      {...{ scope, onClose }}
      title={replaced ? say('Corregir un aviso', 'Correct a notice') : say('Nuevo aviso', 'New notice')}
      verb={say('Guardar el aviso', 'Store the notice')}
      doneText={say('El aviso quedó guardado.', 'The notice is stored.')}
      repeatText={say(
        'Ya hay un aviso igual, y contaría una sola vez. Si de veras son dos, déle un folio a este.',
        'An equal notice is on file, and it would count once. If there really are two, give this one a reference.',
      )}
      form={<NoticeFields {...{ scope, forms, notice }} onChange={setNotice} />}
      revision={{ ...(replaced && { withdraw: { notices: [replaced] } }), notices: [notice] }}
      onRefused={(error) =>
        withFaults(error, placed(faultsIn(error), forms[textOf(notice.kind)]?.parts ?? [], {}))
      }
    >
      <NoticeSummary {...{ scope, forms, notice }} />
    </RevisionDialog>
  );
}

function NoticeSummary({ scope, forms, notice }: { scope: Scope; forms: NoticeForms; notice: Doc }): VNode {
  const { name, when, details } = noticeText(notice, forms, scope.pointName);
  return (
    <p>
      <Two under={details}>
        <strong>{name}</strong> · {when}
      </Two>
    </p>
  );
}
