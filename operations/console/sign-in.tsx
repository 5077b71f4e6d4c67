// Sessions, the language switch and the guard against forged requests.
import { hash, timingSafeEqual } from 'node:crypto';
import type { Context, Hono, MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { HTTPException } from 'hono/http-exception';
import { REQUEST_LIMITS } from '../../shared/requests.ts';
import { may } from '../../shared/roles.ts';
import { freshToken, holderOf } from '../../store/keys.ts';
import { endSession, holderOfSession, openSession } from '../../store/sessions.ts';
import { Field, Form, page } from './page/layout.tsx';
import { t, visit } from './page/visit.ts';

const SESSION = 'plazos_session';
export const LANGUAGE = 'plazos_language';
const YEAR_IN_SECONDS = 365 * 24 * 3600;

function keep(c: Context, name: string, value: string, maxAge?: number): void {
  const secure = c.req.header('x-forwarded-proto') === 'https' || visit().url.protocol === 'https:';
  setCookie(c, name, value, { httpOnly: true, sameSite: 'Lax', secure, maxAge });
}

/** A visitor who has not signed in also gets a token, of no session, so that the sign-in form is guarded too. */
export const recognise: MiddlewareHandler = async (c, next) => {
  const current = visit();
  const given = getCookie(c, SESSION);
  const token = given || freshToken();
  if (given) current.actor = (await holderOfSession(current.database, given)) ?? current.actor;
  else keep(c, SESSION, token);
  current.csrf = hash('sha256', `csrf:${token}`, 'base64url');
  await next();
};

const isPlainForm = (c: Context): boolean =>
  /^application\/x-www-form-urlencoded/i.test(c.req.header('content-type') ?? '');
const limit = bodyLimit({ maxSize: REQUEST_LIMITS.bytes });
export const limitForms: MiddlewareHandler = (c, next) => (isPlainForm(c) ? limit(c, next) : next());

export const checkCsrf: MiddlewareHandler = async (c, next) => {
  if (c.req.method === 'GET' || c.req.method === 'HEAD') return next();
  const given = c.req.header('x-csrf-token') ?? (isPlainForm(c) && (await c.req.parseBody()).csrf);
  const digest = (text: unknown): Buffer => hash('sha256', String(text), 'buffer');
  const isOurs = (c.req.header('sec-fetch-site') ?? 'same-origin') === 'same-origin';
  if (isOurs && timingSafeEqual(digest(given), digest(visit().csrf))) return next();
  const message = t(
    'El formulario caducó o no es de esta consola. Vuelva a abrir la página.',
    'The form has expired or is not from this console. Open the page again.',
  );
  throw new HTTPException(403, { message });
};

export const requireSignIn: MiddlewareHandler = async (c, next) => {
  const { actor, url } = visit();
  if (may(actor, 'read')) return next();
  const back = c.req.method === 'GET' ? url.pathname + url.search : '/';
  return c.redirect(back === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next: back })}`, 303);
};

/** Only a path of this console, so that a link cannot send staff elsewhere. */
const ownPath = (path = ''): string => (/^\/(?![/\\])[!-~]*$/.test(path) ? path : '/');

export function signInRoutes(app: Hono): void {
  app.get('/language', (c) => {
    keep(c, LANGUAGE, c.req.query('to') === 'en' ? 'en' : 'es', YEAR_IN_SECONDS);
    return c.redirect(ownPath(c.req.query('next')), 303);
  });
  app.get('/sign-in', (c) => signInPage(c));
  app.post('/sign-in', async (c) => {
    const { database } = visit();
    const actor = await holderOf(database, String((await c.req.parseBody()).key).trim());
    if (!actor) return signInPage(c, t('La clave no existe o fue revocada.', 'The key is unknown or revoked.'));
    await endSession(database, getCookie(c, SESSION) ?? '');
    keep(c, SESSION, await openSession(database, actor.name));
    return c.redirect(ownPath(c.req.query('next')), 303);
  });
  app.post('/sign-out', async (c) => {
    await endSession(visit().database, getCookie(c, SESSION) ?? '');
    deleteCookie(c, SESSION);
    return c.redirect('/sign-in', 303);
  });
}

function signInPage(c: Context, error?: string): Promise<Response> {
  const title = t('Entrar', 'Sign in');
  const hint = t(
    'Su clave personal. Todo lo que haga queda a su nombre.',
    'Your own key. All that you do is recorded in its name.',
  );
  const form = (
    <Form action={`/sign-in${visit().url.search}`} class="card narrow">
      <h1>{title}</h1>
      <Field label={t('Clave de acceso', 'API key')} hint={hint} error={error}>
        <input type="password" name="key" autocomplete="current-password" required autofocus />
      </Field>
      <button>{title}</button>
    </Form>
  );
  return page(c, title, form, error ? 401 : 200);
}
