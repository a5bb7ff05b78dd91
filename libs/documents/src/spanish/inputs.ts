import { hasName, nameOf } from '@porteo/messages';

/** What a name in a formula stands for, whatever follows it in brackets. Empty where it has no entry. */
export function inputMeaning(name: string): string {
  const [key = ''] = name.split('[');
  return hasName('formulaInput', key) ? nameOf('formulaInput', key, 'es') : '';
}
