import { Refusal, type Where } from '@porteo/kernel';

/** The same refusal, with each of its faults under `place`. Any other error stays as it is. */
export function withPlace(error: unknown, place: Where): unknown {
  return error instanceof Refusal ? error.within(place) : error;
}
