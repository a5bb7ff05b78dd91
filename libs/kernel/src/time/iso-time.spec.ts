import { readIsoTime } from './iso-time';

test.each([
  ['2024-05-07', '2024-05-07T00:00Z', undefined],
  ['2024-05-07 19:05', '2024-05-07T19:05Z', undefined],
  ['2024-05-07T19:05:30.000', '2024-05-07T19:05:30Z', undefined],
  ['2024-05-07t19:05z', '2024-05-07T19:05Z', 0],
  ['2024-05-07T19:05-06', '2024-05-07T19:05Z', -360],
  ['2024-05-07T19:05:00 +0530', '2024-05-07T19:05Z', 330],
  ['2024-05-07T19:05:00.0-03:30', '2024-05-07T19:05Z', -210],
])('%s shows its wall time and offset', (text, wall, minutes) => {
  expect(readIsoTime(text)).toEqual({ wall: Date.parse(wall), offsetMs: minutes && minutes * 60_000 });
});

test.each(['2024-02-30', '2024-05-07T24:00', '2024-05-07T19:05+15:00', '2024-05-07T19', '7/5/2024'])(
  '%s is no time',
  (text) => expect(readIsoTime(text)).toBeUndefined(),
);
