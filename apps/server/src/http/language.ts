import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Language, localized, preferredLanguage } from '@porteo/messages';

export function languageOf(request: Pick<FastifyRequest, 'headers'>): Language {
  return preferredLanguage(request.headers['accept-language']);
}

export function declareLanguage(reply: FastifyReply, language: Language): void {
  reply.header('content-language', language).header('vary', 'accept-language');
}

/** Words the sentences of every JSON answer in the language that the request prefers. */
export function localizeAnswers(fastify: FastifyInstance): void {
  fastify.addHook('preSerialization', (request, reply, payload, done) => {
    const language = languageOf(request);
    declareLanguage(reply, language);
    done(null, localized(payload, language));
  });
}
