import { byUrgency, concernsOf } from './attention';

const contract = (id: string, fields = {}): any => ({
  ...{ id, timeZone: 'America/Mexico_City', blocked: null },
  ...{ meters: [], changedMonths: [], closableMonths: [], findings: [] },
  ...{ carryingMonths: [], lacking: [], openFindings: [], stalled: null, ...fields },
});
const deadline = (daysLeft: number, of = 'a'): any => ({
  contract: of,
  kind: 'statement',
  dueDate: '2025-05-01',
  status: daysLeft < 0 ? 'overdue' : 'upcoming',
  daysLeft,
});
const NOTHING = { deadlines: [], holds: [] };
const SILENT = {
  meters: [
    { meter: 'PI', silent: true, lastReading: '2025-04-30T23:00:00-06:00' },
    { meter: 'B', silent: false },
  ],
};

test('the most urgent comes first, and each leads to where it is dealt with', () => {
  const concerns = concernsOf(
    contract('a', {
      ...SILENT,
      closableMonths: ['2025-02', '2025-03'],
      changedMonths: [{ month: '2025-01', changes: [{ cause: 'notice' }] }],
    }),
    { holds: [], deadlines: [deadline(-1), deadline(-9, 'other'), deadline(10), deadline(11)] },
  );
  expect(concerns.map(({ text, route }) => [text, route.tab, route.month])).toEqual([
    ['1 medidor sin reportar', 'coverage', '2025-04'],
    ['1 plazo vencido', 'duties', undefined],
    ['1 mes por reliquidar', 'statement', '2025-01'],
    ['2 meses por cerrar', 'statement', '2025-02'],
    ['1 plazo en los próximos 10 días', 'duties', undefined],
  ]);
});

test('a failure of the service is not told as missing data', () => {
  const blocked = { month: '2025-01', reasons: ['Falta el índice ippme.'] };
  const told = (fields: object) => concernsOf(contract('a', fields), NOTHING).map(({ detail }) => detail);
  expect(told({ blocked })).toEqual(['Falta el índice ippme.']);
  expect(told({ blocked, failure: 'A defect.' })).toEqual(['Avise a quien administra el servicio']);
});

test('one silent meter outranks any amount of routine', () => {
  const all = [
    contract('calm'),
    contract('routine', {
      closableMonths: ['2025-02'],
      openFindings: [{ code: 'low-demand', point: 'x', month: '2025-01' }],
    }),
    contract('silent', SILENT),
  ];
  all.sort((a, b) => byUrgency(concernsOf(a, NOTHING), concernsOf(b, NOTHING)));
  expect(all.map(({ id }) => id)).toEqual(['silent', 'routine', 'calm']);
});

test('a gap, a missing price, a hold, an unpaid invoice and a carried change are each told', () => {
  const fields = {
    stalled: {
      month: '2025-04',
      since: '2025-04-03T05:00:00-06:00',
      meters: [{ meter: 'M-7', point: 'acero' }],
    },
    lacking: [{ month: '2025-03', reasons: ['Falta la tarifa.'] }],
    changedMonths: [{ month: '2025-01', changes: [{ cause: 'notice' }] }],
    carryingMonths: ['2025-02'],
    findings: [{ code: 'low-demand', point: 'accepted', month: '2025-03', amendments: [{}] }],
  };
  const hold = (acknowledged: unknown): any => ({
    contract: 'a',
    month: '2025-03',
    warnings: [{ message: 'Un precio.' }],
    acknowledged,
  });
  const deadlines = ['10.50', '20.00'].map((amount) => ({
    ...deadline(-1),
    kind: 'payment',
    party: 'socio',
    amount,
  }));
  const concerns = concernsOf(
    contract('a', fields),
    { deadlines, holds: [hold(null), hold({})] },
    () => 'Acería',
  );
  expect(concerns.map(({ text, detail }) => `${text}: ${detail}`.replaceAll('\u00a0', ' '))).toEqual([
    'Una lectura faltante detiene el banco: M-7 (Acería) · 3 abr 2025, 05:00 · envíela o estímela',
    'Faltan datos para cerrar marzo de 2025: Falta la tarifa.',
    'Cierre de marzo de 2025 retenido: Un precio.',
    '2 pagos vencidos de otras partes: $30.50 · desde el 1 may 2025',
    expect.stringMatching(/^2 meses por reliquidar: ene 2025 · .* · por arrastre: feb 2025$/),
  ]);
});
