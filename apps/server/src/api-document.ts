import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { AppModule } from './app.module';
import { describeApi } from './http/openapi';
import type { Runtime } from './runtime/runtime.module';

/** What `/openapi.json` serves, for the build. Nest's preview constructs nothing, so it needs no runtime and no store. */
export async function apiDocument(): Promise<OpenAPIObject> {
  const options = { preview: true, logger: false, abortOnError: false } as const;
  return describeApi(await NestFactory.create(AppModule.of({} as Runtime), new FastifyAdapter(), options));
}
