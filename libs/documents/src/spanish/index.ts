/** `@porteo/documents/spanish`: the Spanish wording alone. It imports no other code, so a browser can load it. */
export * from './inputs';
export * from './names';
export * from './remarks';
export * from './translator';
