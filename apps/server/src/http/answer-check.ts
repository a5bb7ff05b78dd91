import type { StreamableFile } from '@nestjs/common';

// The compiler's half of `@Returns`: a handler may return only what its schema describes.

/** The libraries' results are often read-only, which makes no difference once they are JSON. */
export type DeepReadonly<T> = unknown extends T
  ? T
  : T extends object
    ? { readonly [Key in keyof T]: DeepReadonly<T[Key]> }
    : T;

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;
type KeysOf<Union> = Union extends object ? keyof Union : never;
type ValueAt<Union, Key> = Union extends object ? (Key extends keyof Union ? Union[Key] : never) : never;

/** The paths of the fields that are sent and that the schema lacks. Plain assignment would let them through. */
type Undescribed<Sent, Described, Path extends string = ''> = unknown extends Described
  ? never
  : Sent extends readonly (infer Item)[]
    ? Undescribed<Item, ItemOf<Described>, `${Path}[]`>
    : Sent extends object
      ? {
          [Key in keyof Sent & string]-?: Key extends KeysOf<Described>
            ? Undescribed<Sent[Key], ValueAt<Described, Key>, `${Path}.${Key}`>
            : `${Path}.${Key}`;
        }[keyof Sent & string]
      : never;

type JsonOf<Result> = Exclude<Awaited<Result>, Buffer | StreamableFile | string>;

/** A decorator for a handler whose JSON is `Described`. Where it does not compile, `undescribed` names the fields to add. */
export type AnswerDecorator<Described> = <Result extends Answer<Described> | Promise<Answer<Described>>>(
  target: object,
  name: string,
  descriptor: { value?: (...args: never[]) => Result } & NoneOf<Undescribed<JsonOf<Result>, Described>>,
) => void;

type Answer<Described> = DeepReadonly<Described> | Buffer | StreamableFile | string;
type NoneOf<Paths> = [Paths] extends [never] ? unknown : { undescribed: Paths };
