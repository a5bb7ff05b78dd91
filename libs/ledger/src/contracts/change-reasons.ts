import type { Document } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Amendment, type Notice, noticeName } from '@porteo/regulation';

// These read the stored document without parsing it, so that a contract whose documents cannot be parsed still loads.

export function noticeReason(document: Document, isWithdrawn: boolean): Message {
  return message(isWithdrawn ? 'notice-withdrawn' : 'notice-recorded', {
    notice: noticeName(document as unknown as Notice),
  });
}

export function amendmentReason(document: Document, isWithdrawn: boolean): Message {
  const { cause, from } = document as Pick<Amendment, 'cause' | 'from'>;
  const amendment = cause
    ? message('amendment-with-cause', { cause, from })
    : message('amendment-of-month', { from });
  return message(isWithdrawn ? 'amendment-withdrawn' : 'amendment-recorded', { amendment });
}
