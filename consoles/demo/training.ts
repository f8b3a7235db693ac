import { RefusedError, Training } from '../../client-sdk/index.js';
import type { Post, TrainingPass } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';
import { actAsDevice } from '../session/device.js';
import { ADDRESSES } from './address.js';

export const training = new Training(location.origin);

export const sayFailure = (error: unknown): string =>
  error instanceof RefusedError ? sayRefusal(error.refusal) : t('demo.no-server');

/** Nothing that this browser stored at another post, stay or run is seen from here on. */
export function settleIn(post: Post, { device }: TrainingPass): void {
  if (device !== undefined) actAsDevice(post, device);
}

/** If the demo does not hear of it, the colleague still comes back once the person is missed. */
export function leave(post?: Post, address = ADDRESSES.door): void {
  const handedBack = post === undefined ? Promise.resolve() : training.leave(post);
  const go = (): void => (window.top ?? window).location.assign(address);
  handedBack.then(go, go);
}
