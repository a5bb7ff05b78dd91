import type { Client } from 'openapi-fetch';
import type { components, paths } from './api';

/** The API's named shapes, such as `Schemas['Invoice']`. */
export type Schemas = components['schemas'];

/** `GET`, `POST`, `PUT` and `DELETE`, typed by path. An answer is JSON unless `parseAs` says otherwise. */
export type Routes = Client<paths, `${string}/${string}json`>;
