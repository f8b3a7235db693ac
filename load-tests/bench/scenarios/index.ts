import { curve, pair, parts, single } from './against-relay.js';
import { history } from './history.js';
import { india } from './india.js';
import { overload } from './overload.js';
import { reconnect } from './reconnect.js';
import { scale } from './scale.js';

export const SCENARIOS = { single, curve, parts, pair, india, reconnect, history, overload, scale };

export type ScenarioName = keyof typeof SCENARIOS;
