import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Compressed once here, so that the server spends nothing on it. */
const precompress: Plugin = {
  name: 'precompress',
  writeBundle({ dir = '' }) {
    const assets = join(dir, 'assets');
    for (const name of readdirSync(assets).filter((each) => /\.(js|css)$/.test(each))) {
      const bytes = readFileSync(join(assets, name));
      const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
      writeFileSync(join(assets, `${name}.gz`), gzipSync(bytes, { level: 9 }));
      writeFileSync(join(assets, `${name}.br`), brotliCompressSync(bytes, { params }));
    }
  },
};

/** The fonts' licence asks that it go with them. Vite lists only the licences of scripts. */
const fontLicences: Plugin = {
  name: 'font-licences',
  generateBundle() {
    const folder = 'node_modules/@fontsource';
    const texts = readdirSync(folder).map((font) =>
      readFileSync(join(folder, font, 'LICENSE'), 'utf8'),
    );
    this.emitFile({ type: 'asset', fileName: 'font-licences.txt', source: texts.join('\n\n') });
  },
};

/** The module that each part of `consoles/worker/parts.ts` starts from, and its fonts. */
const PARTS = {
  shell: { module: 'consoles/index.html', files: /ibm-plex|^icon|^manifest/ },
  gate: { module: 'consoles/gate/Handheld.tsx' },
  hi: { module: 'consoles/i18n/hi/index.ts', files: /devanagari/ },
  te: { module: 'consoles/i18n/te/index.ts', files: /telugu/ },
};

/** The service worker, with a list of the built files and the parts that each is in. */
function serviceWorker(): Plugin[] {
  const needs = new Map<string, Set<string>>();
  const findNeeds: Plugin = {
    name: 'find-needs',
    writeBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      for (const [part, { module }] of Object.entries(PARTS)) {
        const first = chunks.find(({ moduleIds }) => moduleIds.some((id) => id.endsWith(module)));
        if (!first) return this.error(`No chunk holds ${module}.`);
        const names = new Set([first.fileName]);
        for (const name of names) {
          const chunk = chunks.find(({ fileName }) => fileName === name);
          const styles = chunk?.viteMetadata?.importedCss ?? [];
          for (const needed of [...(chunk?.imports ?? []), ...styles]) names.add(needed);
        }
        needs.set(part, names);
      }
    },
  };
  const partsOf = (url: string): string[] =>
    Object.entries<{ module: string; files?: RegExp }>(PARTS)
      .filter(([part, { files }]) => needs.get(part)?.has(url) || files?.test(url))
      .map(([part]) => part);
  const worker = VitePWA({
    strategies: 'injectManifest',
    srcDir: 'worker',
    filename: 'worker.ts',
    injectRegister: false,
    manifest: false,
    injectManifest: {
      rollupFormat: 'iife',
      globPatterns: ['assets/*.{js,css,woff2}', 'icon.svg', 'manifest.webmanifest'],
      manifestTransforms: [
        (files) => ({
          manifest: files.map((file) => ({ ...file, parts: [...partsOf(file.url), 'office'] })),
        }),
      ],
    },
  });
  return [findNeeds, ...worker];
}

export default defineConfig({
  root: 'consoles',
  logLevel: 'warn',
  plugins: [precompress, fontLicences, serviceWorker()],
  // React itself would take more than a third of the gateman's 150 kB.
  resolve: { alias: { react: 'preact/compat', 'react-dom': 'preact/compat' } },
  build: {
    outDir: '../dist/consoles',
    emptyOutDir: true,
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    license: { fileName: 'licences.txt' },
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
