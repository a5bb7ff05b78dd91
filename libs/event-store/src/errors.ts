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
export class StoreUnavailable extends Error {
  constructor(location: string, reason: string) {
    super(`The store at ${describeLocation(location)} is unavailable: ${reason}`);
    this.name = 'StoreUnavailable';
  }
}

/** Waiting will not help: the location is wrong, holds something else, or was written by a newer Porteo. */
export class StoreUnusable extends Error {
  constructor(location: string, reason: string) {
    super(`Cannot use the store at ${describeLocation(location)}: ${reason}`);
    this.name = 'StoreUnusable';
  }
}

/** The store has lost events that this process has seen, so nothing that the process remembers can be trusted. */
export class StoreWentBack extends StoreUnusable {
  constructor(location: string, position: string) {
    super(
      location,
      `it has gone back, and lacks the event that this process saw at position ${position}. Acknowledged readings and issued documents may be lost. Bring back the copy that has them, or follow "A store that goes back" in docs/event-stores.md and restart Porteo.`,
    );
    this.name = 'StoreWentBack';
  }
}

export class InvalidPosition extends Error {
  constructor(position: string) {
    super(`${JSON.stringify(position.slice(0, 60))} is not a position in this store.`);
    this.name = 'InvalidPosition';
  }
}

export function newerFormat(location: string, found: number, known: number): StoreUnusable {
  const reason = `it is in format ${found}, and this Porteo knows formats up to ${known}. Upgrade Porteo.`;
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
