/** `porteo/client`: the HTTP API, typed from its OpenAPI document, with safe retries and the feed. */
export type { components, paths } from './api';
export { type ClientOptions, createClient, type PorteoClient } from './client';
export { dataOf, NoAnswer, ServiceRefusal } from './errors';
export type { FeedOptions, FeedPage, FollowOptions } from './feed';
export type { Schemas } from './types';
