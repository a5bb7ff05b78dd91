// A strict program that uses the installed package. test/package.spec.ts compiles it as an ES module, as CommonJS and for
// a bundler, and runs it. Each @ts-expect-error shows that a type has not decayed to `any`.
import { readFile } from 'node:fs/promises';
import { firstOpening, readInputs, Refusal, settle, settleMonth, type Statement } from 'porteo';
import { createClient, dataOf, NoAnswer, type PorteoClient, type Schemas } from 'porteo/client';

export async function onlyCompiled(porteo: PorteoClient, statement: Statement): Promise<unknown> {
  const path = { id: 'a', month: '2025-01' };
  const { data, error } = await porteo.POST('/v1/contracts/{id}/months/{month}/close', {
    params: { path, query: { dryRun: true }, header: { 'Idempotency-Key': 'mine' } },
  });
  const outcome: string | Schemas['Invoice'][] = error ? error.code : data.invoices;
  const { invoices } = await dataOf(porteo.GET('/v1/invoices'));
  const pdf: Blob = await dataOf(
    porteo.GET('/v1/contracts/{id}/months/{month}/statement.pdf', { params: { path }, parseAs: 'blob' }),
  );
  for (const body of ['start,kwh', await readFile('a.xlsx'), pdf, new FormData()])
    await porteo.POST('/v1/readings', { body });
  await porteo.PUT('/v1/contracts/{id}', { params: { path }, body: 'id: a' });
  for await (const { events } of porteo.follow())
    for (const event of events) {
      if (event.type === 'porteo.payment.made') event.data.amount satisfies string;
      // @ts-expect-error Not every event has one.
      void event.data.amount;
    }

  // @ts-expect-error No such route.
  await porteo.GET('/v1/invoice');
  // @ts-expect-error The path's parameters are missing.
  await porteo.GET('/v1/contracts/{id}');
  // @ts-expect-error A reading needs its energy.
  await porteo.POST('/v1/readings', { body: [{ meter: 'a' }] });
  // @ts-expect-error Money is text.
  invoices[0]!.total satisfies number;
  // @ts-expect-error So it is in a statement.
  statement.lines[0]!.amount satisfies number;
  // @ts-expect-error No such option.
  await settle('case', { until: '2025-01' });
  const { contract, readings, prices } = await readInputs('case');
  // @ts-expect-error The month is missing.
  settleMonth(contract, { readings, prices }, firstOpening(contract));
  // @ts-expect-error A contract's terms are typed to the bottom.
  contract.termsIn('2025-01').source.capacityKw satisfies string;
  return outcome;
}

async function main(): Promise<void> {
  const { contract, readings, prices } = await readInputs('case');
  const month = contract.firstMonth;
  const { statement } = settleMonth(contract, { month, readings, prices }, firstOpening(contract));
  const offline = createClient({
    baseUrl: 'http://127.0.0.1',
    token: 'none',
    attempts: 1,
    fetch: () => Promise.reject(new Error('offline')),
  });
  const results = {
    statements: await settle('case'),
    lines: statement.lines,
    isRefused: await settle('nowhere').catch((error: unknown) => error instanceof Refusal),
    isUnanswered: await offline.GET('/v1/me').catch((error: unknown) => error instanceof NoAnswer),
  };
  console.log(JSON.stringify(results));
}

void main();
