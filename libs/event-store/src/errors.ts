import { CodedError, type Message, message } from '@porteo/messages';

export class RevisionConflict extends Error {
  constructor(
    readonly stream: string,
    readonly expectedRevision: number,
  ) {
    super(`Stream ${stream} is no longer at revision ${expectedRevision}.`);
    this.name = 'RevisionConflict';
  }
}

/** Try again later: the disk is full, the connection is lost or a deadline passed. The store recovers by itself. */
export class StoreUnavailable extends CodedError {
  constructor(location: string, reason: Message | string) {
    super(message('store-at-unavailable', { store: describeLocation(location), reason }));
    this.name = 'StoreUnavailable';
  }
}

/** Waiting will not help: the location is wrong, holds something else, or was written by a newer Porteo. */
export class StoreUnusable extends CodedError {
  constructor(location: string, reason: Message | string) {
    super(message('store-unusable', { store: describeLocation(location), reason }));
    this.name = 'StoreUnusable';
  }
}

/** The store has lost events that this process has seen, so nothing that the process remembers can be trusted. */
export class StoreWentBack extends StoreUnusable {
  constructor(location: string, position: string) {
    super(location, message('store-lacks-event', { position }));
    this.name = 'StoreWentBack';
  }
}

export class InvalidPosition extends CodedError {
  constructor(position: string) {
    super(message('not-a-position', { position }));
    this.name = 'InvalidPosition';
  }
}

export function newerFormat(location: string, found: number, known: number): StoreUnusable {
  const reason = message('store-format-newer', { found, known });
  return new StoreUnusable(location, reason);
}

/** A location fit for a message or a log: a URL loses its credentials and its options, which may hold some. */
export function describeLocation(location: string): string {
  const url = /^(.*?:\/\/)(.*)$/s.exec(location);
  if (!url) return location;
  const [, scheme = '', rest = ''] = url;
  const afterCredentials = rest.lastIndexOf('@') + 1;
  // An @ after a ? may end a password or lie inside one that is given as an option.
  if (rest.slice(0, afterCredentials).includes('?')) return `${scheme}…`;
  return scheme + rest.slice(afterCredentials).replace(/\?.*/s, '');
}
