import { language } from '../language/say';
import { kept, Store } from '../shell/store';
import type { ProblemDocument } from './types';

/** Empty while nobody is signed in. It travels only in a header. */
export const key = kept<string>('sessionStorage', 'porteo.key', '');
export const keyWasRefused = new Store(false);

/** The service's refusal. Its status is 0 where no answer came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly problem?: ProblemDocument,
  ) {
    super(problem?.detail ?? `HTTP ${status}`);
  }
}

export function contractPath(id: string): string {
  return `contracts/${encodeURIComponent(id)}`;
}

/** Leaves out the parameters that have no value. */
export function withQuery(
  path: string,
  parameters: Record<string, string | number | boolean | undefined>,
): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== '');
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return query ? `${path}?${query}` : path;
}

/** `path` is under `/v1/`. A key that the service no longer knows is signed out. */
export async function send(path: string, init: RequestInit = {}): Promise<Response> {
  const token = key.value;
  // A header holds bytes, and a key may have accents.
  const authorization = `Bearer ${String.fromCharCode(...new TextEncoder().encode(token))}`;
  const headers = { ...init.headers, authorization, 'accept-language': language.value };
  const response = await fetch(`v1/${path}`, { ...init, headers }).catch(() => {
    throw new ApiError(0);
  });
  if (response.ok) return response;
  if (response.status === 401 && key.value === token) {
    keyWasRefused.set(true);
    key.set('');
  }
  throw new ApiError(
    response.status,
    (await response.json().catch(() => undefined)) as ProblemDocument | undefined,
  );
}

export async function get<T>(path: string, signal?: AbortSignal): Promise<T> {
  return (await (await send(path, { signal })).json()) as T;
}

export type Content = Blob | object;

export function requestWith(content: Content | undefined): {
  body?: Blob | string;
  headers: Record<string, string>;
} {
  if (!content) return { headers: {} };
  return content instanceof Blob
    ? { body: content, headers: { 'content-type': 'application/octet-stream' } }
    : { body: JSON.stringify(content), headers: { 'content-type': 'application/json' } };
}

/** A calculation or a dry run. Whatever stores something goes through `write`. */
export async function post<T>(path: string, content?: Content, method: 'POST' | 'PUT' = 'POST'): Promise<T> {
  return (await (await send(path, { method, ...requestWith(content) })).json()) as T;
}

const DOWNLOAD_KEPT_MS = 60_000;

export function save(file: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_KEPT_MS);
}

/** Saves a file under the name that the service gives it. Answers with the codes of its warnings. */
export async function download(path: string, content?: Content): Promise<string[]> {
  const response = await send(path, content && { method: 'POST', ...requestWith(content) });
  const name = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  save(await response.blob(), name ?? '');
  return response.headers.get('porteo-warnings')?.split(', ') ?? [];
}
