import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { contractPath } from '../api/client';
import { useQuery } from '../api/use-query';
import { write } from '../api/write';
import { say } from '../language/say';
import { FormDialog } from '../parts/confirm';
import { TextField } from '../parts/fields';
import { Card, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import { hrefOf, replace } from '../shell/route';
import type { Scope, ServiceScope } from '../shell/scope';

/** A contract's pages vanish once it is archived, so its dialog opens on the list of archived ones. */
export function ArchiveLink({ scope: { contract } }: { scope: Scope }): VNode {
  return (
    <p class="muted">
      {say(
        '¿Se registró por error? Mientras no tenga meses cerrados puede',
        'Was it registered by mistake? While it has no closed month you can',
      )}{' '}
      <a href={hrefOf({ page: 'archived', params: { archive: contract.id } })}>
        {say('archivar este contrato', 'archive this contract')}
      </a>
      .
    </p>
  );
}

export function ArchivedPage({ me, route }: ServiceScope): VNode {
  const query = useQuery<{ contracts: string[] }>('archived-contracts');
  const [dialog, open] = useDialog();
  const title = say('Contratos archivados', 'Archived contracts');
  const archiving = route.params?.archive;
  const restore = (id: string): void =>
    open((close) => (
      <FormDialog
        title={say(`Restaurar ${id}`, `Restore ${id}`)}
        verb={say('Restaurar', 'Restore')}
        submit={() => write('DELETE', `${contractPath(id)}/archive`)}
        done={() => (
          <>
            {say('El contrato está en uso otra vez.', 'The contract is in use again.')}{' '}
            <a href={hrefOf({ contract: id })}>{say('Abrirlo', 'Open it')}</a>
          </>
        )}
        onClose={close}
      >
        <p>
          {say(
            'Vuelve a las listas y a recibir las lecturas de sus medidores.',
            "It returns to the lists, and gets its meters' readings again.",
          )}
        </p>
      </FormDialog>
    ));
  return (
    <>
      <Title
        text={title}
        note={say(
          'No aparecen en las listas ni reciben lecturas. Su historia se conserva.',
          'They are in no list and get no readings. Their history is kept.',
        )}
      />
      <Await query={query}>
        {({ contracts }) =>
          contracts.length === 0 ? (
            <Empty title={say('No hay contratos archivados', 'No contract is archived')} />
          ) : (
            <Card title={title}>
              <Table
                label={title}
                rows={contracts}
                search={(id) => id}
                columns={[
                  { head: say('Contrato', 'Contract'), text: (id) => id },
                  me.may.includes('admin') && {
                    head: '',
                    figure: (id) => (
                      <button onClick={() => restore(id)}>{say('Restaurar', 'Restore')}</button>
                    ),
                  },
                ]}
              />
            </Card>
          )
        }
      </Await>
      {archiving && <ArchiveDialog id={archiving} onClose={() => replace({ page: 'archived' })} />}
      {dialog}
    </>
  );
}

function ArchiveDialog({ id, onClose }: { id: string; onClose: () => void }): VNode {
  const [reason, setReason] = useState('');
  return (
    <FormDialog
      title={say(`Archivar ${id}`, `Archive ${id}`)}
      verb={say('Archivar', 'Archive')}
      submit={() => write('POST', `${contractPath(id)}/archive`, { reason })}
      done={() => say('El contrato quedó archivado.', 'The contract is archived.')}
      onClose={onClose}
    >
      <p>
        {say(
          'Sale de las listas y libera sus medidores. Se puede restaurar.',
          'It leaves the lists and frees its meters. It can be restored.',
        )}
      </p>
      <TextField
        isRequired
        isLong
        label={say('Motivo', 'Reason')}
        name="reason"
        value={reason}
        onChange={setReason}
      />
    </FormDialog>
  );
}
