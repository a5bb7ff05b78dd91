import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createService, type Service, type ServiceOptions, settingsFrom } from '@porteo/server';
import { PORTEO, running, scratch } from './cli';

export const ADMIN_TOKEN = 'a-token-for-tests-only-0123456789abcdef';

export interface Answer {
  status: number;
  headers: Record<string, any>;
  /** Parsed where it is JSON, else text. */
  body: any;
  bytes: Buffer;
}

interface Sent {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string | Buffer;
}

type Transport = (request: Sent) => Promise<Omit<Answer, 'body'>>;

/** A client with one key. A string or a Buffer is sent as it is, anything else as JSON. */
export class Api {
  constructor(
    private readonly transport: Transport,
    readonly token: string | null = ADMIN_TOKEN,
  ) {}

  as(token: string | null) {
    return new Api(this.transport, token);
  }

  get = (url: string, headers = {}) => this.send('GET', url, undefined, headers);
  put = (url: string, body?: unknown, headers = {}) => this.send('PUT', url, body, headers);
  post = (url: string, body?: unknown, headers = {}) => this.send('POST', url, body, headers);
  delete = (url: string) => this.send('DELETE', url);

  async send(method: string, url: string, body?: unknown, headers = {}): Promise<Answer> {
    const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const answer = await this.transport({
      method,
      url,
      body: isRaw ? body : JSON.stringify(body),
      headers: {
        ...(this.token !== null && { authorization: `Bearer ${this.token}` }),
        ...(!isRaw && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const text = answer.bytes.toString();
    return { ...answer, body: /json/.test(answer.headers['content-type'] ?? '') ? JSON.parse(text) : text };
  }
}

const environment = (env: Record<string, string>) => ({
  PORTEO_ADMIN_TOKEN: ADMIN_TOKEN,
  PORTEO_PORT: '0',
  PORTEO_DATA: env.PORTEO_DATA ?? scratch(),
  ...env,
});

/** The service in this process, on a scratch folder. It needs no port, unless you call `listen()`. */
export async function startService(
  env: Record<string, string> = {},
  options?: ServiceOptions,
): Promise<Service & { api: Api }> {
  const service = await createService(
    settingsFrom(environment({ PORTEO_LOG_LEVEL: 'error', ...env })),
    options,
  );
  running.push(service);
  const api = new Api(async ({ method, ...request }) => {
    const { statusCode, headers, rawPayload } = await service.app.inject({
      ...request,
      method: method as 'GET',
    });
    return { status: statusCode, headers, bytes: rawPayload };
  });
  return { ...service, api };
}

export interface ServiceProcess {
  url: string;
  api: Api;
  data: string;
  child: ChildProcess;
  output: { stdout: string; stderr: string };
  /** Answers with the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** The built `porteo serve` as a process of its own, on a free port. It is killed when the test file ends. */
export async function spawnService(
  env: Record<string, string> = {},
  args = ['serve'],
): Promise<ServiceProcess> {
  const variables = environment(env);
  const child = spawn(process.execPath, [PORTEO, ...args], { env: { ...process.env, ...variables } });
  const closed = once(child, 'close');
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return (await closed)[0];
  };
  running.push({ stop: () => stop('SIGKILL') });

  const output = { stdout: '', stderr: '' };
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const address = /listening on (\S+)\n/.exec((output.stdout += chunk))?.[1];
      if (address) resolve(address);
    });
    void closed.then(() => reject(new Error(`The service ended: ${output.stderr}`)));
  });
  const api = new Api(async ({ url: path, ...request }) => {
    const answer = await fetch(url + path, request);
    const bytes = Buffer.from(await answer.arrayBuffer());
    return { status: answer.status, headers: Object.fromEntries(answer.headers), bytes };
  });
  return { url, api, data: variables.PORTEO_DATA, child, output, stop };
}
