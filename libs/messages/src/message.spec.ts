import { localized, message, preferredLanguage, sentenceList, verbatim, withSentence, worded } from '.';

test("a user's value stays as it was typed, in either language", () => {
  const hint = message('did-you-mean', { name: 'Mill in Toluca {row}' });
  expect(hint.message).toBe('Did you mean "Mill in Toluca {row}"?');
  expect(worded(hint, 'es')).toBe('¿Quiso decir "Mill in Toluca {row}"?');
});

test('a parameter is bounded JSON, and words the same once it has been stored', () => {
  for (const name of ['x'.repeat(1e6), { deep: Array(1000).fill('x') }, 7, undefined]) {
    const made = message('did-you-mean', { name });
    const stored = JSON.stringify({ code: made.code, params: made.params });
    expect(stored.length).toBeLessThan(200);
    expect(withSentence(JSON.parse(stored))).toEqual(made);
  }
});

test('an answer is reworded only where a code stands beside the sentence', () => {
  const row = message('at-row', { row: 3 });
  const answer = {
    name: 'row 3',
    faults: [{ where: 'row.csv, row 3', place: ['row.csv', row], ...message('more-faults', { count: 2 }) }],
    ...sentenceList('notes', [row, verbatim('The terms were corrected')]),
    later: { code: 'of-a-later-release', params: {}, message: 'As it came.' },
    line: { code: 'PES', title: 'Sobrante sold', clause: 'CNE agreement of 2026' },
  };
  const before = JSON.stringify(answer);
  expect(localized(answer, 'es')).toMatchObject({
    name: 'row 3',
    faults: [{ where: 'row.csv, fila 3', message: 'y 2 más', code: 'more-faults', params: { count: 2 } }],
    notes: ['fila 3', 'The terms were corrected'],
    later: { message: 'As it came.' },
    line: { title: 'Energía sobrante vendida', clause: 'Acuerdo de la CNE de 2026' },
  });
  expect(JSON.stringify(answer)).toBe(before);
});

test.each([
  [undefined, 'en'],
  ['es', 'es'],
  ['ES-mx,es;q=0.9,en;q=0.8', 'es'],
  ['en-US,es;q=0.9', 'en'],
  ['fr, es;q=0.5, en;q=0.4', 'es'],
  ['es;q=0', 'en'],
  ['*, es;q=0.5', 'en'],
  ['est', 'en'],
])('Accept-Language %s gives %s', (header, language) => {
  expect(preferredLanguage(header)).toBe(language);
});
