import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { ApiKey, KeysAnswer, SociosAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { write } from '../api/write';
import { roleName } from '../language/names';
import { capitalized, say } from '../language/say';
import { timeText } from '../language/times';
import { ChoicesField } from '../parts/choices-field';
import { FormDialog } from '../parts/confirm';
import { ChoiceField, DateField, TextField } from '../parts/fields';
import { Icon } from '../parts/icon';
import { Title } from '../parts/sections';
import { Await, Badge, Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import type { ServiceScope } from '../shell/scope';
import { refusal } from '../terms/faults';
import { someOf } from '../terms/part';
import { ContractsField, contractsText } from './contracts-field';
import { SERVICE_ZONE } from './clock';
import { Secret } from './secret';

export function KeysPage(scope: ServiceScope): VNode {
  const { me, contracts } = scope;
  const query = useQuery<KeysAnswer>('keys');
  const [dialog, open] = useDialog();
  const title = say('Llaves', 'Keys');
  const revoke = ({ id, name }: ApiKey): void =>
    open((close) => (
      <FormDialog
        title={say(`Revocar la llave «${name}»`, `Revoke the key "${name}"`)}
        verb={say('Revocar', 'Revoke')}
        submit={() => write('DELETE', `keys/${encodeURIComponent(id)}`)}
        done={() => say('La llave quedó revocada.', 'The key is revoked.')}
        onClose={close}
      >
        <p>
          {say(
            'Deja de servir de inmediato, y no se puede deshacer. Los webhooks que dependen de ella se pausan.',
            'It stops working at once, and that cannot be undone. Webhooks that depend on it are paused.',
          )}
        </p>
        {id === me.id && (
          <Notice tone="warn">
            {say(
              'Es la llave con la que usted entró: saldrá de inmediato.',
              'It is the key that you signed in with: you are signed out at once.',
            )}
          </Notice>
        )}
      </FormDialog>
    ));
  return (
    <>
      <Title
        text={title}
        note={say(
          'Quién puede entrar o enviar lecturas. Horas de la Ciudad de México.',
          "Who may sign in or send readings. Times are Mexico City's.",
        )}
      >
        <button class="primary" onClick={() => open((close) => <NewKey scope={scope} onClose={close} />)}>
          <Icon name="plus" /> {say('Nueva llave', 'New key')}
        </button>
      </Title>
      <Await query={query}>
        {({ keys }) => (
          <div class="card">
            <Table
              label={title}
              rows={keys.toReversed().sort((a, b) => Number(!!a.revokedAt) - Number(!!b.revokedAt))}
              search={(each) =>
                [
                  each.name,
                  each.id,
                  roleName(each.role),
                  ...(each.contracts ?? []),
                  ...(each.socios ?? []),
                ].join(' ')
              }
              isMarked={({ id }) => id === me.id}
              columns={[
                {
                  head: say('Llave', 'Key'),
                  text: ({ id, name }) => (
                    <Two under={id === me.id ? say('La suya', 'Yours') : id}>{name}</Two>
                  ),
                },
                {
                  head: say('Permiso', 'Role'),
                  text: ({ role, socios }) =>
                    socios ? <Two under={someOf(socios, 3)}>Socio</Two> : capitalized(roleName(role)),
                },
                {
                  head: say('Contratos', 'Contracts'),
                  text: (each) => contractsText(each.contracts, contracts),
                },
                { head: say('Creada', 'Made'), text: ({ createdAt }) => timeText(createdAt, SERVICE_ZONE) },
                { head: say('Estado', 'Status'), text: (each) => <KeyStatus of={each} /> },
                {
                  head: '',
                  figure: (each) =>
                    !each.revokedAt && (
                      <button class="quiet" onClick={() => revoke(each)}>
                        {say('Revocar', 'Revoke')}
                      </button>
                    ),
                },
              ]}
            />
          </div>
        )}
      </Await>
      {dialog}
    </>
  );
}

function KeyStatus({ of: { revokedAt, expiresAt } }: { of: ApiKey }): VNode {
  const hasExpired = !!expiresAt && new Date(expiresAt).getTime() <= Date.now();
  const when = revokedAt ?? expiresAt;
  const until = revokedAt || hasExpired ? '' : say('hasta el ', 'until ');
  return (
    <Two under={when && until + timeText(when, SERVICE_ZONE)}>
      <Badge tone={revokedAt || hasExpired ? 'plain' : 'good'}>
        {revokedAt
          ? say('Revocada', 'Revoked')
          : hasExpired
            ? say('Vencida', 'Expired')
            : say('Vigente', 'In force')}
      </Badge>
    </Two>
  );
}

function NewKey({ scope, onClose }: { scope: ServiceScope; onClose: () => void }): VNode {
  const [name, setName] = useState('');
  const [role, setRole] = useState('');
  const [limited, setLimited] = useState<string[]>([]);
  const [socios, setSocios] = useState<string[]>([]);
  const [expiresAt, setExpiresAt] = useState('');
  const isSocios = role === 'socio';
  const known =
    useQuery<SociosAnswer>(isSocios ? withQuery('socios', { innerLimit: 1 }) : null, { live: false }).data
      ?.socios ?? [];
  const offered = new Map(
    known
      .filter(({ contract }) => limited.length === 0 || limited.includes(contract))
      .map(({ id, name: own }) => [id, own ?? id]),
  );
  const about: Record<string, string> = {
    read: say(
      'Ve todo lo de sus contratos y descarga documentos.',
      'It sees all of its contracts, and downloads documents.',
    ),
    settle: say(
      'Además registra avisos, precios y pagos, cierra y reliquida.',
      'It also enters notices, prices and payments, closes and resettles.',
    ),
    admin: say(
      'Puede todo, también cambiar términos y crear llaves.',
      'It may do everything, such as change terms and make keys.',
    ),
    ingest: say('Solo envía lecturas.', 'It only sends readings.'),
    socio: say(
      'Solo ve el portal de ese socio: su ahorro, sus facturas y sus cargas.',
      "It sees only that socio's portal: its saving, invoices and loads.",
    ),
  };
  const submit = async (): Promise<{ token: string }> => {
    if (isSocios && socios.length === 0)
      throw refusal('socios', say('Elija al menos un socio.', 'Choose at least one socio.'));
    const contracts = limited.length > 0 ? limited : isSocios ? undefined : (scope.me.contracts ?? undefined);
    return write('POST', 'keys', {
      name,
      contracts,
      expiresAt: expiresAt || undefined,
      ...(isSocios ? { role: 'read', socios } : { role }),
    });
  };
  return (
    <FormDialog
      title={say('Nueva llave', 'New key')}
      verb={say('Crear la llave', 'Make the key')}
      {...{ submit, onClose }}
      done={({ token }) => (
        <>
          <strong>
            {say('Cópiela ahora: no se vuelve a mostrar.', 'Copy it now: it is not shown again.')}
          </strong>
          <Secret label={say('Llave', 'Key')} value={token} />
          <Secret
            label={say('Enlace para entrar con ella', 'A link that signs in with it')}
            value={`${location.origin}${location.pathname}#key=${token}`}
          />
        </>
      )}
    >
      <div class="fields">
        <TextField
          isRequired
          label={say('Para quién es', 'Whose it is')}
          name="name"
          value={name}
          onChange={setName}
        />
        <ChoiceField
          isRequired
          label={say('Permiso', 'Role')}
          name="role"
          hint={about[role]}
          choices={Object.keys(about).map((each) => [each, capitalized(roleName(each as ApiKey['role']))])}
          value={role}
          onChange={setRole}
        />
        <DateField
          label={say('Último día', 'Last day')}
          name="expiresAt"
          hint={
            scope.me.expiresAt
              ? say('Si no lo indica, vence con su llave.', 'By default it expires with your key.')
              : say('Si no lo indica, no vence.', 'By default it never expires.')
          }
          value={expiresAt}
          onChange={setExpiresAt}
        />
        {isSocios && (
          <ChoicesField
            isWide
            label="Socios"
            name="socios"
            choices={[...offered]}
            value={socios}
            onChange={setSocios}
          />
        )}
        {scope.contracts.length > (isSocios ? 1 : 0) && (
          <ContractsField
            scope={scope}
            value={limited}
            onChange={setLimited}
            hint={
              isSocios
                ? say(
                    'Si no elige ninguno, es el contrato de esos socios.',
                    "If you choose none, it is those socios' contract.",
                  )
                : undefined
            }
          />
        )}
      </div>
    </FormDialog>
  );
}
