import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { Hono, type Context } from 'hono';
import { getCookie } from 'hono/cookie';
import { etag } from 'hono/etag';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Phrase } from '../../shared/words.ts';
import type { Services } from '../api/endpoint.ts';
import { problemFor } from '../api/problems.ts';
import { page } from './page/layout.tsx';
import { sections } from './sections.ts';
import { checkCsrf, LANGUAGE, limitForms, recognise, requireSignIn, signInRoutes } from './sign-in.tsx';
import { t, visits } from './page/visit.ts';

/** No inline script or style, and nothing from another origin. */
const POLICY = [
  "default-src 'none'",
  ...['style-src', 'script-src', 'img-src', 'connect-src', 'form-action'].map((kind) => `${kind} 'self'`),
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

const ASSETS = new URL('assets/', import.meta.url);
const MEDIA_TYPES: Record<string, string> = { '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

const FAILURES: Record<number, Phrase> = {
  400: ['No se entendió la solicitud', 'The request was not understood'],
  403: ['No tiene permiso para esto', 'You may not do this'],
  404: ['No se encontró', 'Not found'],
  409: ['Esto ya cambió', 'This has changed'],
  413: ['Es demasiado grande', 'It is too large'],
  503: ['El servicio no responde. Intente de nuevo', 'The service does not answer. Try again'],
};

export function createConsole(services: Services): Hono {
  const app = new Hono();
  for (const name of readdirSync(ASSETS)) {
    const headers = { 'content-type': `${MEDIA_TYPES[extname(name)]}; charset=utf-8`, 'cache-control': 'no-cache' };
    const text = readFileSync(new URL(name, ASSETS), 'utf8');
    app.get(`/assets/${name}`, etag(), (c) => c.body(text, 200, headers));
  }
  app.use(async (c, next) => {
    const language = getCookie(c, LANGUAGE) === 'en' ? 'en' : 'es';
    const actor = { name: '', roles: [] };
    await visits.run({ ...services, actor, language, csrf: '', url: new URL(c.req.url), sections }, next);
    if (!c.res.headers.has('content-security-policy')) c.header('content-security-policy', POLICY);
    c.header('cache-control', 'no-store');
  });
  app.use(recognise, limitForms, checkCsrf);
  signInRoutes(app);
  app.use(requireSignIn);
  for (const section of sections) section.routes(app);
  app.notFound((c) => failurePage(c, 404));
  app.onError(async (error, c) => {
    const { status, detail } = (await problemFor(error).json()) as { status: ContentfulStatusCode; detail: string };
    return failurePage(c, status, detail);
  });
  return app;
}

function failurePage(c: Context, status: ContentfulStatusCode, detail?: string): Promise<Response> {
  const title = t(...(FAILURES[status] ?? ['El servicio falló', 'The service failed']));
  const body = (
    <div class="card narrow">
      <h1>{title}</h1>
      {detail && <p class="muted prose">{detail}</p>}
      <a href="/">{t('Volver al inicio', 'Back to the start')}</a>
    </div>
  );
  return page(c, title, body, status);
}
