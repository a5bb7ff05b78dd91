import { byUrgency, concernsOf } from './attention';

const contract = (id: string, fields = {}): any => ({
  ...{ id, timeZone: 'America/Mexico_City', blocked: null },
  ...{ meters: [], changedMonths: [], closableMonths: [], findings: [], ...fields },
});
const deadline = (daysLeft: number, of = 'a'): any => ({
  contract: of,
  kind: 'payment',
  dueDate: '2025-05-01',
  status: daysLeft < 0 ? 'overdue' : 'upcoming',
  daysLeft,
});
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
    [deadline(-1), deadline(-9, 'other'), deadline(10), deadline(11)],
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
  const told = (fields: object) => concernsOf(contract('a', fields), []).map(({ detail }) => detail);
  expect(told({ blocked })).toEqual(['Falta el índice ippme.']);
  expect(told({ blocked, failure: 'A defect.' })).toEqual(['Avise a quien administra el servicio']);
});

test('one silent meter outranks any amount of routine', () => {
  const all = [
    contract('calm'),
    contract('routine', { closableMonths: ['2025-02'], findings: [{ code: 'low-demand', point: 'x' }] }),
    contract('silent', SILENT),
  ];
  all.sort((a, b) => byUrgency(concernsOf(a, []), concernsOf(b, [])));
  expect(all.map(({ id }) => id)).toEqual(['silent', 'routine', 'calm']);
});
