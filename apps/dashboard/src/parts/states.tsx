import type { ComponentChildren, VNode } from 'preact';
import { ApiError } from '../api/client';
import type { Query } from '../api/use-query';
import { OutcomeUnknown, StoredUnseen } from '../api/write';
import { say } from '../language/say';
import { Icon } from './icon';

/** Each has a shape as well as a colour. */
export type Tone = 'bad' | 'warn' | 'info' | 'good' | 'plain';

interface Toned {
  tone: Tone;
  children: ComponentChildren;
}

export function Badge({ tone, children }: Toned): VNode {
  return (
    <span class={`badge ${tone}`}>
      <Icon name={tone} />
      {children}
    </span>
  );
}

export function Notice({ tone, children }: Toned): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={tone} />
      <div>{children}</div>
    </div>
  );
}

export function Loading({ text = say('Cargando…', 'Loading…') }: { text?: string }): VNode {
  return (
    <p class="loading" role="status">
      {text}
    </p>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

/** Sentences of the service, which words them in the language that the request asked for. */
export function ServiceWords({ lines }: { lines: readonly string[] }): VNode {
  return (
    <ul class="service-words">
      {lines.map((line, place) => (
        <li key={place}>{line}</li>
      ))}
    </ul>
  );
}

export function Failure({ error, retry }: { error: unknown; retry?: () => void }): VNode {
  if (error instanceof OutcomeUnknown) return <UnknownOutcome cause={error.cause} askAgain={retry} />;
  if (error instanceof StoredUnseen)
    return <Notice tone="good">{say('Quedó guardado.', 'It is stored.')}</Notice>;
  const { status, problem } = error instanceof ApiError ? error : new ApiError(0);
  const faults = problem?.faults?.map(({ where, message }) => (where ? `${where}: ${message}` : message));
  return (
    <Notice tone="bad">
      <strong>{headlineOf(status)}</strong>
      {problem && <ServiceWords lines={faults ?? [problem.detail]} />}
      {problem?.omitted && <p>{say(`Y ${problem.omitted} más.`, `And ${problem.omitted} more.`)}</p>}
      {retry && <button onClick={retry}>{say('Reintentar', 'Try again')}</button>}
    </Notice>
  );
}

function UnknownOutcome({ cause, askAgain }: { cause: unknown; askAgain?: () => void }): VNode {
  return (
    <Notice tone="warn">
      <strong>{say('No se sabe si quedó guardado.', 'It is not known whether this was stored.')}</strong>
      {cause instanceof ApiError && cause.problem && <ServiceWords lines={[cause.problem.detail]} />}
      <p>
        {say(
          'El servicio no lo confirmó. Pregunte de nuevo: si ya se hizo, no se repite; si no, se hace ahora.',
          'The service did not confirm it. Ask again: if it was done it is not repeated, and if not it is done now.',
        )}
      </p>
      {askAgain && <button onClick={askAgain}>{say('Preguntar de nuevo', 'Ask again')}</button>}
    </Notice>
  );
}

function headlineOf(status: number): string {
  const headlines: Record<number, string> = {
    0: say('No hay conexión con el servicio.', 'The service cannot be reached.'),
    400: say('El servicio no aceptó los datos.', 'The service did not accept this.'),
    403: say('Su llave no permite hacer esto.', 'Your key may not do this.'),
    404: say('No se encontró.', 'It was not found.'),
    409: say(
      'Aún no es posible: faltan datos o hay un paso anterior.',
      'Not yet possible: something is missing, or comes first.',
    ),
    413: say('Es demasiado grande. Envíelo por partes.', 'It is too large. Send it in parts.'),
    429: say(
      'El servicio está ocupado. Intente en un momento.',
      'The service is busy. Try again in a moment.',
    ),
  };
  return headlines[status] ?? say('El servicio no pudo responder.', 'The service failed to answer.');
}

/** A query's three states. Figures that could not be read again stay, under a warning. */
export function Await<T>({
  query,
  children,
}: {
  query: Query<T>;
  children: (data: T) => ComponentChildren;
}): VNode {
  const { data, error, retry } = query;
  if (data === undefined) return error ? <Failure error={error} retry={retry} /> : <Loading />;
  // The top bar tells of a lost connection, once for the whole page.
  const isRefused = error instanceof ApiError && error.status !== 0;
  return (
    <>
      {isRefused && <Failure error={error} retry={retry} />}
      {children(data)}
    </>
  );
}
