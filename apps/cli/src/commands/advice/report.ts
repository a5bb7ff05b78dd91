import { Decimal } from '@porteo/kernel';
import { type Coded, grouped, type NameIn, nameOf } from '@porteo/messages';
import { columns } from '../../terminal/columns';
import { language, wordsOf } from '../../terminal/language';
import { plain } from '../../terminal/progress';

export type AdviceWord = NameIn<'adviceWord'>;

export function word(key: AdviceWord): string {
  return nameOf('adviceWord', key, language());
}

export function adviceTable(header: readonly AdviceWord[], rows: readonly (readonly string[])[]): string {
  return columns(header.map(word), rows);
}

/** Nothing where there is no sentence. */
export function bullets(title: AdviceWord, sentences: readonly Coded[]): string[] {
  const lines = sentences.map((each) => `  - ${plain(wordsOf(each))}`);
  return lines.length > 0 ? [[word(title), ...lines].join('\n')] : [];
}

export function mwh(kwh: string): string {
  return grouped(new Decimal(kwh).div(1000).toFixed(0));
}

/** For an estimate, whose centavos would mean nothing. */
export function wholePesos(amount: string): string {
  return grouped(new Decimal(amount).round().toFixed(0));
}

export function print(...sections: string[]): void {
  process.stdout.write(`${sections.join('\n\n')}\n`);
}
