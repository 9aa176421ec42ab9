import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  BrowserWindow,
  type BrowserWindowConstructorOptions,
  protocol,
  session,
  type WebContents,
} from 'electron';
import { CHANNELS, type Page, type Push } from '../../src/ipc/contract';
import { lazy } from '../../src/platform/native-library';
import { worded } from '../../src/text/current';

export const ORIGIN = 'staccato://app';
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const FILES = new Map([
  ['/index.html', 'text/html'],
  ['/page.js', 'text/javascript'],
  ['/style.css', 'text/css'],
]);

export function assetPath(name: string): string {
  return join(__dirname, '..', 'assets', name);
}

/** Pages come from a scheme of our own, so that file:// needs no privileges. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'staccato', privileges: { standard: true, secure: true } },
  ]);
}

async function serve(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const type = FILES.get(pathname);
  if (!type) return new Response(null, { status: 404 });
  const headers = { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY };
  return new Response(await readFile(join(__dirname, 'ui', pathname), 'utf8'), { headers });
}

/** Not before the first window, which an app that stays in the tray never opens. */
const prepareSession = lazy((): true => {
  const { defaultSession } = session;
  protocol.handle('staccato', serve);
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  // The spelling checker would download a dictionary.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
  return true;
});

/**
 * Not 'ready-to-show', which never comes on Wayland, where a hidden window is not painted. A page outlives its window
 * by a moment and may finish loading in it, when any use of the window would throw.
 */
export function whenLoaded(window: BrowserWindow, act: () => void): void {
  window.webContents.once('did-finish-load', () => window.isDestroyed() || act());
}

/** Opens every window, each as locked down as the next, and knows which page each one shows. */
export class Pages {
  private readonly open = new Map<WebContents, Page>();

  /** `text` is for a page that shows one sentence and asks for nothing. */
  create(page: Page, options: BrowserWindowConstructorOptions, text = ''): BrowserWindow {
    prepareSession();
    const preload = join(__dirname, 'preload.cjs');
    const webPreferences = {
      preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    };
    const window = new BrowserWindow({
      show: false,
      title: `Staccato ${page}`,
      icon: assetPath('icons/256x256.png'),
      ...options,
      webPreferences,
    });
    const contents = window.webContents;
    this.open.set(contents, page);
    window.on('closed', () => this.open.delete(contents));
    // The other pages' titles are never shown, and KWin's script places an overlay by the one that we give it.
    if (page !== 'main' && page !== 'pad') window.on('page-title-updated', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    // It rejects when the window is closed while it loads.
    window
      .loadURL(`${ORIGIN}/index.html${text && `?${new URLSearchParams({ text })}`}#${page}`)
      .catch(() => undefined);
    return window;
  }

  pageOf(contents: WebContents): Page | undefined {
    return this.open.get(contents);
  }

  get isAnyOpen(): boolean {
    return this.open.size > 0;
  }

  push(push: Push): void {
    const shown = worded(push);
    for (const contents of this.open.keys()) {
      if (!contents.isDestroyed() && !contents.isCrashed()) contents.send(CHANNELS.push, shown);
    }
  }
}
