/** `@porteo/documents/spanish`: the Spanish names alone. They import nothing, so a browser can load them. */
export * from './inputs';
export * from './names';
