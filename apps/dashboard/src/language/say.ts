import type { Language } from '@porteo/messages';
import { kept } from '../shell/store';

export const language = kept<Language>('localStorage', 'porteo.language', 'es');

/** Each text is written in both languages where it is used, so that none can lack its translation. */
export function say<const T>(spanish: T, english: T): T {
  return language.value === 'en' ? english : spanish;
}

export function locale(): string {
  return say('es-MX', 'en-GB');
}

/** `1 medidor`, `1,200 medidores` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
