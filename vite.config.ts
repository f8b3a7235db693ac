import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';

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

export default defineConfig({
  root: 'consoles',
  logLevel: 'warn',
  plugins: [precompress, fontLicences],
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
