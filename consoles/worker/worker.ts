/** The service worker. It answers for the page and the built files, and leaves every other request alone. */
import { partsIn, type Part } from './parts.js';

interface Built {
  url: string;
  /** Null if the file's name changes with its contents. */
  revision: string | null;
  parts: Part[];
}

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: Built[] };

const PAGE = '/';
const PREFIX = 'lineclear ';
const PATIENCE_MS = { page: 1200, file: 60_000 };

const built = self.__WB_MANIFEST.map((file) => ({ ...file, url: `/${file.url}` }));
const isBuilt = (path: string): boolean => built.some(({ url }) => url === path);

/** Each version has a cache of its own. */
const version = crypto.subtle
  .digest('SHA-256', new TextEncoder().encode(JSON.stringify(built)))
  .then((hash) => PREFIX + new DataView(hash).getBigUint64(0).toString(16));

const kept = async (url: string): Promise<Response | undefined> =>
  (await caches.match(url, { cacheName: await version, ignoreVary: true })) ??
  caches.match(url, { ignoreVary: true });

/** A page is kept only with the files that it names. */
async function isOfThisVersion(page: Response): Promise<boolean> {
  const named = (await page.clone().text()).match(/\/assets\/[^"]+/g);
  return page.ok && named !== null && named.every(isBuilt);
}

/** Resolves when the body has come too. */
async function fetchWhole(request: Request | string, init?: RequestInit): Promise<Response> {
  const response = await fetch(request, init);
  await response.clone().arrayBuffer();
  return response;
}

async function download(url: string): Promise<Response> {
  const signal = AbortSignal.timeout(PATIENCE_MS.file);
  const response = await fetchWhole(url, { signal, priority: 'low' });
  // A proxy may answer anything with a page of its own.
  const isPage = response.headers.get('Content-Type')?.startsWith('text/html');
  const isRight = url === PAGE ? await isOfThisVersion(response) : response.ok && !isPage;
  if (!isRight) throw new Error(`${url} could not be fetched.`);
  return response;
}

/** Nothing is stored until everything has come. One file at a time leaves a poor link room for its beats. */
async function install(): Promise<void> {
  const wanted = partsIn(self.location.href);
  const files = new Map<string, Response>();
  for (const { url, revision, parts } of built) {
    if (!parts.some((part) => wanted.includes(part))) continue;
    const known = revision === null ? await kept(url) : undefined;
    files.set(url, known ?? (await download(url)));
  }
  files.set(PAGE, await download(PAGE));
  const cache = await caches.open(await version);
  for (const [url, response] of files) await cache.put(url, response);
  await self.skipWaiting();
}

/** The last whole version stays too, since an open page may yet ask for its files. */
async function activate(): Promise<void> {
  const own = await version;
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== own);
  let hasSpared = false;
  for (const cacheName of others.reverse()) {
    if (!hasSpared && (await caches.match(PAGE, { cacheName, ignoreVary: true }))) hasSpared = true;
    else await caches.delete(cacheName);
  }
  await self.clients.claim();
}

/** The server marks a trainer's page, so the kept page follows the server's. */
async function refresh(page: Response): Promise<void> {
  if (await isOfThisVersion(page)) await (await caches.open(await version)).put(PAGE, page);
}

async function pageFor(event: FetchEvent): Promise<Response> {
  const fetched = fetchWhole(event.request);
  event.waitUntil(fetched.then((page) => refresh(page.clone())).catch(() => undefined));
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS.page));
  const page = await Promise.race([fetched, late]).catch(() => undefined);
  // The server always has a page, so these come from a proxy that has no server behind it.
  if (page && page.status < 500 && page.status !== 404) return page;
  return (await kept(PAGE)) ?? fetched;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== 'GET' || origin !== self.location.origin) return;
  if (request.mode === 'navigate' && [PAGE, '/index.html'].includes(pathname)) {
    event.respondWith(pageFor(event));
  } else if (isBuilt(pathname) || pathname.startsWith('/assets/')) {
    event.respondWith(
      kept(pathname).then(
        (file) => file ?? fetch(request),
        () => fetch(request),
      ),
    );
  }
});
