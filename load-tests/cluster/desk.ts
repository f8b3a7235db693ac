import express, { Router } from 'express';
import { createServer } from 'node:http';
import { refuse } from '../../protocol/index.js';
import { listen } from '../../server/listener.js';
import { HOST } from '../rig/index.js';

export interface Desk {
  url: string;
  routes: Router;
  stop(): Promise<void>;
}

/** Serves the demo's routes to the nodes, from the process that holds the colleagues. */
export async function openDesk(): Promise<Desk> {
  const routes = Router();
  const app = express().use(
    express.json(),
    routes,
    (_: express.Request, response: express.Response) => {
      response.status(404).json(refuse('no-such-route', {}));
    },
  );
  const listener = await listen(createServer(app), HOST, 0);
  return {
    url: listener.url,
    routes,
    stop() {
      listener.stopAccepting();
      return listener.close(0);
    },
  };
}
