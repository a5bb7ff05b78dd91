// The part of the API that the client itself uses. In the package's declarations, infra/declarations.js puts the whole of it
// here, generated from the OpenAPI document. So nothing generated is committed, and a checkout compiles without it.

export interface components {
  schemas: {
    FeedEvent: { id: string; type: string };
    Problem: { status: number; detail: string; code: string; params: Record<string, unknown> };
    Statement: { contract: string; month: string };
  };
}

export interface paths {
  '/v1/events': {
    get: {
      parameters: { query?: { after?: string; limit?: number; contract?: string; types?: string } };
      responses: {
        200: {
          content: { 'application/json': { events: components['schemas']['FeedEvent'][]; cursor: string } };
        };
        default: { content: { 'application/problem+json': components['schemas']['Problem'] } };
      };
    };
  };
}
