/** The built web app: one page, and files whose names change with their contents. */
import { Router } from 'express';
import staticGzip from 'express-static-gzip';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { packagePath } from '../package.js';

const NOT_BUILT = 'The consoles have not been built. Run "npm run build", and start again.\n';

export function consoles(training: boolean): Router {
  const root = packagePath('dist/consoles');
  const router = Router();
  if (!existsSync(root)) {
    return router.get('/', (_, response) => void response.status(503).type('text').send(NOT_BUILT));
  }
  router.get(['/', '/index.html'], async (_, response) => {
    const page = await readFile(join(root, 'index.html'), 'utf8');
    response
      .set('Cache-Control', 'no-cache')
      .type('html')
      .send(training ? page.replace('<html', '<html data-training') : page);
  });
  return router.use(
    staticGzip(root, {
      enableBrotli: true,
      orderPreference: ['br'],
      index: false,
      serveStatic: {
        index: false,
        redirect: false,
        setHeaders(response, path) {
          const isHashed = path.startsWith(join(root, 'assets') + sep);
          response.setHeader(
            'Cache-Control',
            isHashed ? 'max-age=31536000, immutable' : 'no-cache',
          );
        },
      },
    }),
  );
}
