import { OpenAPIHono } from '@hono/zod-openapi';
import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import { z } from 'zod';
import { parse } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { REQUEST_LIMITS } from '../../shared/requests.ts';
import { demand, type Actor } from '../../shared/roles.ts';
import { holderOf } from '../../store/keys.ts';
import { createConsole } from '../console/app.tsx';
import { decode, parseJson } from '../input/json.ts';
import { brakeEndpoints } from './brakes.ts';
import { caseEndpoints } from './cases.ts';
import { cycleEndpoints } from './cycles.ts';
import { documentEndpoints } from './documents.ts';
import { mediaTypesOf, type Endpoint, type Services } from './endpoint.ts';
import { eventEndpoints } from './events.ts';
import { importEndpoints } from './imports.ts';
import { keyEndpoints } from './keys.ts';
import { meteringEndpoints } from './metering.ts';
import { modeEndpoints } from './modes.ts';
import { metrics, readiness } from './monitoring.ts';
import { describeApi } from './openapi.ts';
import { problem, problemFor } from './problems.ts';
import { rebuildEndpoints } from './rebuilds.ts';
import { rehearsalEndpoints } from './rehearsals.ts';
import { reportEndpoints } from './reports.ts';
import { ruleEndpoints } from './rules.ts';

export const endpoints = [
  ...eventEndpoints,
  ...importEndpoints,
  ...caseEndpoints,
  ...cycleEndpoints,
  ...documentEndpoints,
  ...meteringEndpoints,
  ...ruleEndpoints,
  ...brakeEndpoints,
  ...modeEndpoints,
  ...reportEndpoints,
  ...rebuildEndpoints,
  ...rehearsalEndpoints,
  ...keyEndpoints,
];

type Signed = { Variables: { actor: Actor } };

const nothing = z.strictObject({});

export function createApp(services: Services): OpenAPIHono<Signed> {
  const app = new OpenAPIHono<Signed>();
  app.use(secureHeaders({ strictTransportSecurity: false }));
  app.onError(problemFor);
  // The console has every path that the API has not, and its session cookie opens nothing under /v1.
  const pages = createConsole(services);
  app.notFound((c) =>
    /^\/v1(\/|$)/.test(c.req.path)
      ? problem(404, `There is no route ${c.req.method} ${c.req.path}. See /openapi.json.`)
      : pages.fetch(c.req.raw, c.env),
  );

  // Temporal is not asked: events are taken while it is down.
  app.get('/health', async (c) => {
    await services.database
      .query('SELECT FROM api_keys LIMIT 1')
      .catch(() => refuse('', 'The database does not answer, or is not migrated.', 'unavailable'));
    return c.json({ status: 'ok' });
  });
  app.get('/ready', async (c) => c.json(await readiness(services)));
  let document: object | undefined;
  app.get('/openapi.json', (c) => c.json((document ??= describeApi(endpoints))));

  app.use('/v1/*', async (c, next) => {
    const key = /^Bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];
    const actor = key && (await holderOf(services.database, key));
    if (!actor) {
      const detail = key ? 'The API key is unknown or revoked.' : 'Send an API key, as Authorization: Bearer KEY.';
      return problem(401, detail, [], { 'www-authenticate': 'Bearer' });
    }
    c.set('actor', actor);
    c.header('cache-control', 'no-store');
    return next();
  });
  app.get('/v1/metrics', (c) => {
    demand(c.var.actor, 'read');
    return metrics(services);
  });
  for (const endpoint of endpoints) {
    app.on(endpoint.method, endpoint.path.replace(/\{(\w+)\}/g, ':$1'), (c) => answer(c, endpoint, services));
  }
  return app;
}

async function answer(c: Context<Signed>, endpoint: Endpoint, services: Services): Promise<Response> {
  const { actor } = c.var;
  demand(actor, endpoint.needs);
  const repeated = Object.entries(c.req.queries()).find(([, values]) => values.length > 1);
  if (repeated) refuse(repeated[0], 'must be given only once');
  const params = parse(endpoint.params ?? nothing, c.req.param());
  const query = parse(endpoint.query ?? nothing, c.req.query());
  const json = endpoint.streams ? undefined : await readBody(c.req.raw, mediaTypesOf(endpoint));
  const body = endpoint.body ? parse(endpoint.body, json) : json;
  const result = await endpoint.handle({ ...services, actor, params, query, body, request: c.req.raw });
  return result instanceof Response ? result : c.json(result as object, endpoint.status ?? 200);
}

async function readBody(request: Request, mediaTypes: string[]): Promise<unknown> {
  if (!mediaTypes.length) return undefined;
  const mediaType = request.headers.get('content-type')?.split(';')[0]?.trim().toLowerCase() ?? '';
  if (!mediaTypes.includes(mediaType)) {
    throw new HTTPException(415, { message: `Content-Type must be ${mediaTypes.join(' or ')}.` });
  }
  const checkSize = (bytes: number): void => {
    if (bytes > REQUEST_LIMITS.bytes) refuse('body', `is larger than ${REQUEST_LIMITS.bytes} bytes`, 'too-large');
  };
  checkSize(Number(request.headers.get('content-length')));
  // Counted as it comes, since a chunked body declares no length.
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return parseJson(decode(Buffer.concat(chunks), 'body'), 'body');
}
