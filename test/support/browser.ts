import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import type { Api } from './api.ts';

const DESKTOP = { width: 1280, height: 860 };
export const PHONE = { width: 390, height: 800 };

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const OFFLINE = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((what) => `--disable-${what}`);

function findChromium(): string {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.PLAZOS_CHROMIUM || onPath.find((path) => existsSync(path));
  if (!found) throw new Error('These tests need Chromium. Put it on PATH, or give its path as PLAZOS_CHROMIUM.');
  return found;
}

/** One Chromium over `serveApi(engine.database, engine.client)`. The caller ends it: `await browser.close()`. */
export async function openBrowser(api: Pick<Api, 'url' | 'keys'>) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--no-first-run', ...OFFLINE] });

  /** A visitor with cookies of their own. `page.goto` takes a path. */
  async function newPage(viewport = DESKTOP): Promise<Page> {
    const page = await browser.newPage({ baseURL: api.url, viewport });
    page.setDefaultTimeout(20_000);
    return page;
  }

  /** As the key named `admin`, `billing`, `operator` or `viewer`. */
  async function signedIn(role: string, viewport = DESKTOP): Promise<Page> {
    const page = await newPage(viewport);
    await page.goto('/sign-in');
    await page.getByLabel('Clave de acceso').fill(api.keys[role]!);
    await page.getByRole('button', { name: 'Entrar' }).click();
    await page.waitForURL('/');
    return page;
  }
  return { newPage, signedIn, close: () => browser.close() };
}

export type Browser = Awaited<ReturnType<typeof openBrowser>>;
