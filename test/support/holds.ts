import type { Api } from './service';

/** Plays the controller who has looked at every hold. */
export async function acknowledgeHolds(api: Api) {
  for (const { contract, id } of (await api.get('/v1/holds')).body.holds ?? [])
    await api.post(`/v1/contracts/${contract}/holds/${id}/acknowledge`);
}
