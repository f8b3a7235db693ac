import { RefusedError, Training } from '../../client-sdk/index.js';
import type { Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';
import { ADDRESSES } from './address.js';

export const training = new Training(location.origin);

export const sayFailure = (error: unknown): string =>
  error instanceof RefusedError ? sayRefusal(error.refusal) : t('demo.no-server');

/** If the demo does not hear of it, the colleague still comes back once the person is missed. */
export function leave(post?: Post): void {
  const handedBack = post === undefined ? Promise.resolve() : training.leave(post);
  const goHome = (): void => (window.top ?? window).location.assign(ADDRESSES.door);
  handedBack.then(goHome, goHome);
}
