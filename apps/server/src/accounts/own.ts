import { FlagField } from '../http/validation';

/** `?own=true`, on deadlines, accounts and documents. */
export function OwnField(): PropertyDecorator {
  return FlagField(
    "Leaves out the loads' own bills from CFE, except the local load's: they are not the permisionario's debt.",
  );
}
