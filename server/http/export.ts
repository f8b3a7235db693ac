import { Router } from 'express';
import type { Node } from '../node.js';

export const exportRoutes: (node: Node) => Router = () => Router();
