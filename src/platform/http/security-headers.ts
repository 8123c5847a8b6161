import cors from 'cors';
import type { Request, RequestHandler } from 'express';
import helmet from 'helmet';
import type { Contract } from './contract.js';

const EXPOSED_HEADERS = [
  'Authorization',
  'Content-Disposition',
  'ETag',
  'Idempotent-Replayed',
  'Link',
  'Retry-After',
  'X-Request-Id',
  'X-Revision',
  'X-Search-Engine',
  'X-Total-Count',
];

/** Helmet's security headers, and CORS for the allowed origins. */
export function securityHeaders(allowedOrigins: string[], contract: Contract): RequestHandler[] {
  const forAllowed = { origin: allowedOrigins, exposedHeaders: EXPOSED_HEADERS, maxAge: 600 };
  const isForAny = ({ headers, path }: Request) =>
    headers.origin !== undefined && contract.match('GET', path)?.['x-any-origin'] === true;
  const directives = {
    defaultSrc: ["'self'"],
    imgSrc: ["'self'", 'data:'],
    // Swagger UI sets styles on its elements.
    styleSrc: ["'self'", "'unsafe-inline'"],
    baseUri: ["'none'"],
    formAction: ["'self'"],
    frameAncestors: ["'none'"],
    objectSrc: ["'none'"],
  };
  return [
    helmet({
      // Helmet's defaults would upgrade requests to HTTPS, which is left to the TLS proxy.
      contentSecurityPolicy: { useDefaults: false, directives },
      strictTransportSecurity: { includeSubDomains: false },
      xFrameOptions: { action: 'deny' },
    }),
    cors<Request>((request, use) => {
      use(null, isForAny(request) ? { origin: '*', methods: 'GET' } : forAllowed);
    }),
  ];
}
