import { Decimal, type IsoDate } from '@porteo/kernel';
import { grouped } from '@porteo/messages';
import { monthName } from './names';

/** `−1,234.50`, as Mexico writes it. Without `places`, with the decimals that it has. */
export function numberText(value: Decimal | string | number, places?: number): string {
  const number = places === undefined ? new Decimal(value) : new Decimal(value).toDecimalPlaces(places);
  return `${number.lt(0) ? '−' : ''}${grouped(number.abs().toFixed(places))}`;
}

/** `−$1,234.50` */
export function moneyText(pesos: Decimal | string): string {
  return numberText(pesos, 2).replace(/^−?/, (sign) => `${sign}$`);
}

/** `14 de febrero de 2018` */
export function dateText(date: IsoDate): string {
  return `${Number(date.slice(8, 10))} de ${monthName(date)}`;
}

/** `14/02/2018` */
export function shortDateText(date: IsoDate): string {
  return date.slice(0, 10).split('-').reverse().join('/');
}

/** `14/02/2018 19:05 UTC−06:00`, from an ISO time with its offset. */
export function timeText(time: string): string {
  return `${shortDateText(time)} ${time.slice(11, 16)} UTC${time.slice(19).replace('-', '−')}`;
}

/** Cuts between characters, so that it fits a limit in UTF-16 units, and shows that it did. */
export function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/\p{Cs}$/u, '')}…`;
}

/** `feb 2018` */
export function shortMonth(month: string): string {
  return `${monthName(month).slice(0, 3)} ${month.slice(0, 4)}`;
}
