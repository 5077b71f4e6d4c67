// Who is looking at a page and in which language. Any component may ask, so none has to pass it down.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Hono } from 'hono';
import type { JSX } from 'hono/jsx/jsx-runtime';
import type { Actor, Permission } from '../../../shared/roles.ts';
import type { Language, Phrase } from '../../../shared/words.ts';
import type { Services } from '../../api/endpoint.ts';

export type Html = JSX.Element;

export interface Visit extends Services {
  /** Has no roles until sign-in. */
  actor: Actor;
  language: Language;
  csrf: string;
  url: URL;
  sections: Section[];
}

/** A part of the console: its routes, and its entry in the navigation if it has one. */
export interface Section {
  nav?: { path: string; title: Phrase; needs?: Permission };
  /** They run for a signed-in visitor, after the CSRF check. One that changes anything calls `demand`. */
  routes(app: Hono): void;
  /** Shown at the top of every page, for a state that nobody should overlook. */
  banner?(): Promise<Html | undefined>;
}

export const visits = new AsyncLocalStorage<Visit>();

export function visit(): Visit {
  const current = visits.getStore();
  if (!current) throw new Error('There is no visit outside a request to the console.');
  return current;
}

/** Spanish outside a visit. */
export const language = (): Language => visits.getStore()?.language ?? 'es';

/** The wording in the visitor's language, as `t('Hoy', 'Today')` or `t(...phrase)`. */
export const t = (es: string, en: string): string => (language() === 'en' ? en : es);

/** For a document, which is in Spanish whoever asks for it. */
export function inSpanish<T>(draw: () => T): T {
  const current = visits.getStore();
  return current ? visits.run({ ...current, language: 'es' }, draw) : draw();
}
