import type { Language } from './language';

/**
 * A wording is a template. The English one decides which parameters a code takes, and their types.
 *
 * | placeholder         | takes                        | gives                                         |
 * |---------------------|------------------------------|-----------------------------------------------|
 * | `{x}`               | text, a number or a message  | it, as it is                                  |
 * | `{x?}`              | a message, or nothing        | a space and the message, or nothing           |
 * | `{x:quote}`         | any value that a user gave   | it in quotes, cut short                       |
 * | `{x:number}`        | a number or decimal text     | `1,234.5`                                     |
 * | `{x:month}`         | `2024-01`                    | `enero de 2024`                               |
 * | `{x:date}`          | `2024-01-31`                 | `31 de enero de 2024`                         |
 * | `{x:list}`          | a list of what `{x}` takes   | `a, b, c`; `:and` and `:or` join the last two |
 * | `{x:quotes}`        | a list of users' values      | `"a", "b"`                                    |
 * | `{x:sentences}`     | a list of messages           | one after another                             |
 * | `{x:line}`          | a key of that table of names | its name                                      |
 * | `{x|one|several}`   | a number                     | `one` for 1, and otherwise `several`          |
 *
 * Braces around anything else, such as `{kind: sale}`, are plain text.
 */
export type Wording = Readonly<Record<Language, string>>;

/** Declares a part of the catalogue. A code that lacks a language does not compile. */
export function wordings<const Part extends Record<string, Wording>>(part: Part): Part {
  return part;
}
