import { isSameReason } from './reasons';

test('a reason is the same whatever its values and the order of its parameters', () => {
  const change = { code: 'readings-changed', params: { meter: 'sur', month: '2025-01' } };
  const reason = (params: any) => ({ code: 'substitute-readings-changed', params });
  const stored = reason({ change, meter: 'norte' });
  expect(isSameReason(stored, reason({ meter: 'norte', change, values: change }))).toBe(true);
  expect(isSameReason(stored, reason({ meter: 'este', change }))).toBe(false);
});
