// The API's answers, as the server's schemas describe them, so that a page cannot drift from it. Nothing here reaches the bundle.
export type * from '@porteo/server';
