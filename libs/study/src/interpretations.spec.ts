import { DISPERSED, studyOf, valuesOf } from './testing/studies';

const near = (value: number) => expect.closeTo(value, 7);

/** The flows are those of the table in run-study.spec.ts. */
describe('the interpretations', () => {
  test('flowChange: a reversed flow counts in full, or only by its change in size', async () => {
    const { Dp } = valuesOf(await studyOf({ interpretations: { flowChange: 'magnitude' } }));
    // Line 1-2 goes from 49.75 one way to 47.028829 the other.
    expect(Dp).toEqual(near((2.721171 * 50 + 97 * 100) / (2.721171 + 97)));
  });

  test('dpSituations: with "normal", the situations move F and leave Dp alone', async () => {
    const transmission = { situations: [{ name: 'plant out', sourceKw: 0 }] };
    const [all, normal] = [
      await studyOf({ transmission }),
      await studyOf({ transmission, interpretations: { dpSituations: 'normal' } }),
    ];
    // With the plant out, line 1-2 carries what it did without the service, so only line 1-3 changes.
    expect(valuesOf(all).Dp).toBe(100);
    expect(valuesOf(normal).Dp).toBe(valuesOf(await studyOf()).Dp);
    expect(normal.transmission!.cfur).toBe(all.transmission!.cfur);
  });

  test('etprLoads: with "transmission", a load below 69 kV is not in ETPR', async () => {
    const loads = { tiendas: { bus: 3, capacityKw: 3000, distribution: DISPERSED } };
    expect(valuesOf(await studyOf({ loads })).ETPR).toBe(0.5 * 100_000 * 720);
    expect(valuesOf(await studyOf({ loads, interpretations: { etprLoads: 'transmission' } })).ETPR).toBe(
      0.5 * 97_000 * 720,
    );
  });

  test('each reported effect is what the study gives with that value', async () => {
    const patch = {
      losses: 'in-kind',
      loads: { tiendas: { bus: 3, capacityKw: 3000, distribution: DISPERSED } },
      transmission: { situations: [{ name: 'half', sourceKw: 140_000 }] },
    };
    const own = await studyOf(patch);
    expect(own.interpretations).toHaveLength(3);
    for (const { name, alternative, m, cmin, kind, difference } of own.interpretations!) {
      const { transmission, convenio } = await studyOf({
        ...patch,
        interpretations: { [name]: alternative },
      });
      expect([m, cmin, kind]).toEqual([transmission!.m, transmission!.cmin, convenio.kind]);
      expect(difference).toBe((Number(cmin) - Number(own.transmission!.cmin)).toFixed(2));
      expect(difference).not.toBe('0.00');
    }
  });
});
