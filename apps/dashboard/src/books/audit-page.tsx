import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { get, withQuery } from '../api/client';
import type { AuditAnswer, Verification } from '../api/types';
import { useAction } from '../api/use-action';
import '../billing/money.css';
import { CONTENT_HASH } from '../disputes/dispute-name';
import { figure, NONE, pesos } from '../language/figures';
import { counted, say } from '../language/say';
import { shortMonth, timeText } from '../language/times';
import { Download } from '../parts/download';
import { CheckField, ChoiceField, DateField, TextField } from '../parts/fields';
import { Form } from '../parts/form';
import { Card, Title } from '../parts/sections';
import { Empty, Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import { tabName } from '../shell/pages';
import type { Scope } from '../shell/scope';

const MAX_EVENTS_SHOWN = 5000;

export function AuditPage(scope: Scope): VNode {
  const { me } = scope;
  return (
    <>
      <Title
        text={tabName('audit')}
        note={say(
          'Quién hizo qué, y la prueba de que cada documento sale de los datos',
          'Who did what, and the proof that each document follows from the inputs',
        )}
      />
      <Verify path={scope.path} />
      {me.may.includes('admin') && !me.contracts ? (
        <Trail {...scope} />
      ) : (
        <Empty title={say('Bitácora', 'Audit trail')}>
          {say(
            'Verla requiere una llave de administración de todos los contratos.',
            'Seeing it takes an admin key for all contracts.',
          )}
        </Empty>
      )}
    </>
  );
}

function Verify({ path }: { path: string }): VNode {
  const [digest, setDigest] = useState('');
  const { isBusy, error, result, run, clear } = useAction<Verification>();
  return (
    <Card
      title={say('Verificación', 'Verification')}
      note={say(
        'Vuelve a calcular cada versión de cada mes cerrado, y la compara con lo emitido.',
        'It computes every version of every closed month again, and compares it with what was issued.',
      )}
    >
      <div class="stack padded">
        <Form
          {...{ error, isBusy }}
          onSubmit={() => run(() => get(withQuery(`${path}/verification`, { digest })))}
        >
          <TextField
            name="digest"
            label={say('Huella que usted guardó', 'A digest that you kept')}
            hint={say(
              'Opcional. Con ella se prueba también que nada anterior se alteró, ni un pago.',
              'Optional. With it, this also proves that nothing earlier was altered, not even a payment.',
            )}
            value={digest}
            onChange={(typed) => (setDigest(typed), clear())}
          />
          <div>
            <button class="primary" aria-busy={isBusy}>
              {say('Verificar', 'Verify')}
            </button>
          </div>
        </Form>
        {result && <Verdict of={result} />}
      </div>
    </Card>
  );
}

function Verdict({
  of: { months, versions, documents, doubts, changedMonths, digest, confirmed },
}: {
  of: Verification;
}): VNode {
  const ofKind = (kind: string): Verification['doubts'] => doubts.filter((each) => each.kind === kind);
  const listOf = (some: Verification['doubts']): VNode => (
    <ul>
      {some.map(({ month, message }, place) => (
        <li key={place}>
          {month && `${shortMonth(month)}: `}
          {message}
        </li>
      ))}
    </ul>
  );
  const counts = say(
    `${counted(months, 'mes', 'meses')}, ${counted(versions, 'versión', 'versiones')} y ${counted(documents, 'documento')}`,
    `${counted(months, 'month')}, ${counted(versions, 'version')} and ${counted(documents, 'document')}`,
  );
  return (
    <>
      {ofKind('mismatch').length > 0 ? (
        <Notice tone="bad">
          <strong>{say('La verificación falló.', 'The verification failed.')}</strong>
          {listOf(ofKind('mismatch'))}
        </Notice>
      ) : months === 0 ? (
        <Notice tone="info">
          {say(
            'Aún no hay meses cerrados que verificar.',
            'No month is closed yet, so there is nothing to verify.',
          )}
        </Notice>
      ) : (
        <Notice tone="good">
          <strong>{say(`Todo coincide: ${counts}.`, `Everything agrees: ${counts}.`)}</strong>{' '}
          {confirmed[0] &&
            say(
              `Su huella confirma los primeros ${figure(confirmed[0].events)} registros.`,
              `Your digest vouches for the first ${figure(confirmed[0].events)} events.`,
            )}
        </Notice>
      )}
      {ofKind('rules-corrected').length > 0 && (
        <Notice tone="warn">
          {say(
            'Una versión anterior de Porteo los liquidó con reglas que se han corregido:',
            'An earlier release settled these by rules that have been corrected since:',
          )}
          {listOf(ofKind('rules-corrected'))}
        </Notice>
      )}
      {changedMonths.length > 0 && (
        <Notice tone="info">
          {say('Por reliquidar', 'To resettle')}: {changedMonths.map(shortMonth).join(', ')}.
        </Notice>
      )}
      <p>
        <span class="muted">
          {say('Huella de hoy, para guardar fuera de Porteo', "Today's digest, to keep outside Porteo")}:
        </span>{' '}
        <code class="identifier">{digest}</code>
      </p>
    </>
  );
}

function Trail({ contract }: Scope): VNode {
  const [from, setFrom] = useState(`${contract.today.slice(0, 7)}-01`);
  const [to, setTo] = useState('');
  const [by, setBy] = useState('');
  const [isWhole, setIsWhole] = useState(false);
  const [hasReadings, setHasReadings] = useState(false);
  const { isBusy, error, result, run } = useAction<AuditAnswer>();
  const filter = {
    contract: isWhole ? undefined : contract.id,
    from,
    to,
    by,
    readings: hasReadings || undefined,
  };
  const title = say('Bitácora', 'Audit trail');
  return (
    <Card
      title={title}
      note={say(
        'Todo lo que se ha guardado, del más antiguo al más reciente. Los días del filtro son de UTC.',
        "All that has been stored, oldest first. The filter's days are in UTC.",
      )}
    >
      <div class="padded">
        <Form
          {...{ error, isBusy }}
          onSubmit={() => run(() => get(withQuery('audit', { ...filter, limit: MAX_EVENTS_SHOWN })))}
        >
          <div class="fields">
            <DateField name="from" label={say('Desde', 'From')} value={from} onChange={setFrom} />
            <DateField name="to" label={say('Hasta', 'To')} value={to} onChange={setTo} />
            <ChoiceField
              name="by"
              label={say('Llave', 'Key')}
              blank={say('Todas', 'All')}
              choices={[...new Map(result?.events.map((each) => [each.by, each.byName ?? each.by]))]}
              value={by}
              onChange={setBy}
            />
            <CheckField
              isWide
              label={say(
                'Con los demás contratos, las llaves y los precios compartidos',
                'With the other contracts, keys and shared prices',
              )}
              value={isWhole}
              onChange={setIsWhole}
            />
            <CheckField
              isWide
              label={say('Con cada lote de lecturas', 'With each batch of readings')}
              value={hasReadings}
              onChange={setHasReadings}
            />
          </div>
          <div class="row">
            <button class="primary" aria-busy={isBusy}>
              {say('Consultar', 'Show')}
            </button>
            <Download path={withQuery('audit', { ...filter, format: 'csv' })} text="CSV" of={title} />
          </div>
        </Form>
      </div>
      {result?.next && (
        <div class="padded">
          <Notice tone="warn">
            {say(
              `Estos son los primeros ${figure(MAX_EVENTS_SHOWN)}. Acorte el periodo, o descargue el CSV, que los tiene todos.`,
              `These are the first ${figure(MAX_EVENTS_SHOWN)}. Shorten the period, or download the CSV, which has them all.`,
            )}
          </Notice>
        </div>
      )}
      {result?.events.length === 0 && (
        <Empty title={say('Nada se guardó en esos días', 'Nothing was stored on those days')} />
      )}
      {!!result?.events.length && (
        <Table
          label={title}
          rows={result.events}
          pageSize={20}
          search={(each) =>
            [each.message, each.subject, each.note, each.byName ?? each.by, each.amount].join(' ')
          }
          columns={[
            {
              head: say('Qué', 'What'),
              text: ({ message, contract: id, month, subject, note }) => (
                <Two
                  under={
                    <span class="identifier">
                      {[
                        id !== contract.id && id,
                        month && shortMonth(month),
                        !CONTENT_HASH.test(subject ?? '') && subject,
                        note,
                      ]
                        .filter(Boolean)
                        .join(' · ')}
                    </span>
                  }
                >
                  {message}
                </Two>
              ),
            },
            {
              head: say('Cuándo', 'When'),
              text: ({ at }) => <span class="unbroken">{timeText(at, contract.timeZone)}</span>,
            },
            { head: say('Quién', 'Who'), text: (each) => each.byName ?? each.by },
            { head: say('Importe', 'Amount'), figure: ({ amount }) => (amount ? pesos(amount) : NONE) },
          ]}
        />
      )}
    </Card>
  );
}
