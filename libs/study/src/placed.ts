import { Refusal } from '@porteo/regulation';

/** The same refusal, with each of its faults under `place`. Any other error stays as it is. */
export function placed(error: unknown, place: string): unknown {
  if (!(error instanceof Refusal)) return error;
  const faults = error.faults.map(({ where, message }) => ({
    where: where ? `${place}, ${where}` : place,
    message,
  }));
  return new Refusal(faults, error.kind, error.omitted);
}
