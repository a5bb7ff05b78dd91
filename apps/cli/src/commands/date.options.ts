import { InvalidArgumentError } from 'commander';
import { isDate, type IsoDate } from '@porteo/kernel';
import { say } from '../terminal/language';

export function dateArgument(value: string): IsoDate {
  if (!isDate(value)) throw new InvalidArgumentError(say('usage-date'));
  return value;
}
