import { join } from 'node:path';
import { readCtcp, readIndices, readTariffs } from '@porteo/importers';
import { describeWithShared, SHARED } from './support/needs';

const published = (name: string) => join(SHARED, 'data/published', name);

describeWithShared('prices as they are published', () => {
  test.each([
    [
      'cfe-dist-2026-07.csv',
      'DIST',
      { base: '1.0615', intermedio: '1.7306', punta: '2.0514', fijo: '1281.5600', capacidad: '386.3700' },
    ],
    [
      'cfe-gdmth-2026-07.csv',
      'GDMTH',
      { base: '1.0228', intermedio: '1.8107', punta: '2.0620', fijo: '427.1900', capacidad: '377.1600' },
    ],
  ])("CFE's %s", async (name, tariff, charges) => {
    const { rows, account } = await readTariffs(published(name));
    expect(rows).toHaveLength(17);
    expect(rows[2]).toEqual({ month: '2026-07', tariff, region: 'Bajío', charges });
    expect(account.assumed).toEqual([]);
  });

  test("CENACE's daily report, on the clock of its system", async () => {
    const { rows } = await readCtcp(published('cenace-daily.csv'));
    expect(rows).toEqual(
      ['0.47735', '0.46895', '0.46095'].map((price, hour) => ({
        region: 'ENSENADA',
        startMs: Date.parse(`2017-04-02T0${hour}:00-07:00`),
        price,
      })),
    );
  });

  test("INEGI's export, once it is told which index it stands for", async () => {
    await expect(readIndices(published('inegi-inpp.csv'))).rejects.toThrow('with --index');
    const { rows } = await readIndices(published('inegi-inpp.csv'), { index: ['ippme'] });
    expect(rows).toHaveLength(220);
    expect(rows.at(-1)).toEqual({ month: '2022-03', indices: { ippme: '116.8605125' } });
  });
});
