import { AsyncLocalStorage } from 'node:async_hooks';
import type { Language } from '@porteo/messages';

/** A program that calls a command's work as a function. It stands in for the terminal, which is then not written to. */
export interface Caller {
  language: Language;
  onNote: (text: string) => void;
}

export const callers = new AsyncLocalStorage<Caller>();
