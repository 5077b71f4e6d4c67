import type { Context } from 'hono';
import { raw } from 'hono/html';
import type { Child } from 'hono/jsx';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { may } from '../../../shared/roles.ts';
import { t, visit, type Html } from './visit.ts';

/** Answers with a page in the console's frame. The body brings its own `h1`. */
export async function page(
  c: Context,
  title: string,
  body: Child,
  status: ContentfulStatusCode = 200,
): Promise<Response> {
  const { actor, language, sections } = visit();
  const isSignedIn = may(actor, 'read');
  const banners = isSignedIn && status < 500 ? await Promise.all(sections.map(async (one) => one.banner?.())) : [];
  return c.html(
    <>
      {raw('<!doctype html>')}
      <html lang={language}>
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>{`${title} · Plazos`}</title>
          <link rel="icon" href="/assets/icon.svg" />
          <link rel="stylesheet" href="/assets/console.css" />
        </head>
        <body>
          <header class="top">
            <a class="brand" href="/">
              <img src="/assets/icon.svg" alt="" width="26" height="26" />
              Plazos
            </a>
            {isSignedIn && <SearchBox />}
            <Visitor isSignedIn={isSignedIn} />
          </header>
          {isSignedIn && <Navigation />}
          <main>
            {banners}
            {body}
          </main>
        </body>
      </html>
    </>,
    status,
  );
}

function SearchBox(): Html {
  const { url } = visit();
  const hint = t('Buscar cuenta, caso o factura', 'Search account, case or bill');
  const text = url.pathname === '/search' ? url.searchParams.get('q') : null;
  return (
    <form role="search" action="/search">
      <input type="search" name="q" value={text ?? ''} placeholder={hint} aria-label={hint} required />
    </form>
  );
}

function Visitor({ isSignedIn }: { isSignedIn: boolean }): Html {
  const { actor, url } = visit();
  const other = new URLSearchParams({ to: t('en', 'es'), next: url.pathname + url.search });
  return (
    <div class="visitor">
      <a href={`/language?${other}`} lang={t('en', 'es')}>
        {t('English', 'Español')}
      </a>
      {isSignedIn && (
        <Form action="/sign-out">
          <span>{actor.name}</span> <button class="link">{t('Salir', 'Sign out')}</button>
        </Form>
      )}
    </div>
  );
}

function Navigation(): Html {
  const { actor, sections, url } = visit();
  const entries = sections.flatMap(({ nav }) => (nav && may(actor, nav.needs ?? 'read') ? [nav] : []));
  return (
    <nav class="sections" aria-label={t('Secciones', 'Sections')}>
      {entries.map(({ path, title }) => (
        <a href={path} aria-current={`${url.pathname}/`.startsWith(`${path}/`) ? 'page' : undefined}>
          {t(...title)}
        </a>
      ))}
    </nav>
  );
}

/** A form that posts, with its CSRF token. */
export function Form({ children, ...attributes }: { action: string; class?: string; children?: Child }): Html {
  return (
    <form method="post" {...attributes}>
      <input type="hidden" name="csrf" value={visit().csrf} />
      {children}
    </form>
  );
}

/** A control with its label, and beneath it a hint or what is wrong with it. */
export function Field(props: { label: string; hint?: string; error?: string; children?: Child }): Html {
  return (
    <div class={props.error ? 'field invalid' : 'field'}>
      <label>
        <span>{props.label}</span>
        {props.children}
      </label>
      {props.hint && <small>{props.hint}</small>}
      {props.error && (
        <small class="error" role="alert">
          {props.error}
        </small>
      )}
    </div>
  );
}

export const casePath = (id: string): string => `/cases/${encodeURIComponent(id).replaceAll('%3A', ':')}`;
export const cyclePath = (id: string): string => `/cycles/${id}`;
