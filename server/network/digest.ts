import { canonicalJson, type Network } from '../../protocol/index.js';
import { sha256 } from '../rooms/register.js';

export const digestOf = (text: string): string => sha256(text).slice(0, 12);

/** Of the file as read, so that its comments and spacing make no difference. */
export const digestOfNetwork = (network: Network): string => digestOf(canonicalJson(network));
