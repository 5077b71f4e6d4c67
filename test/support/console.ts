import type { Api } from './api.ts';

export const textOf = (html: string) =>
  html
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');

/**
 * The console without a browser, as the key named `role` or as a stranger. The visitor opens a page or, given a form,
 * posts it and opens the page that it leads to.
 */
export async function visitor({ url, keys }: Pick<Api, 'url' | 'keys'>, role?: string) {
  const cookies = new Map<string, string>();
  let csrf = '';
  async function open(path: string, form?: Record<string, string>) {
    const response = await fetch(url + path, {
      headers: { cookie: [...cookies.values()].join('; ') },
      redirect: 'manual',
      ...(form && { method: 'POST', body: new URLSearchParams({ ...form, csrf }) }),
    });
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    const html = await response.text();
    csrf = /name="csrf" value="([^"]+)"/.exec(html)?.[1] ?? csrf;
    const next = response.headers.get('location');
    return next ? open(next) : { status: response.status, path, html, text: textOf(html) };
  }
  await open('/sign-in');
  if (role) await open('/sign-in', { key: keys[role] });
  return open;
}
