import type { About } from '../../engine/influence.js';
import type { CommandType } from '../../schemas/commands.js';

/** Reports, the closing of gates, the reception of a train that is running, and the log's own affairs. */
const FACTS =
  /^(duty|message|form|entry|report|alone|offline)\.|^gate\.(inform|advise|passed|open)$|^train\.(arrive|admit|pilot-in|disabled|divided|part)$|^signal\.(authorise|passed)$|^ibs\.(cleared|passed)$|^interruption\.(sight|withdraw)$/;

/** Whether a command lets no train into the section, and needs nothing of the other end. */
export const needsNoPermission = (type: CommandType, { irregular }: About): boolean =>
  FACTS.test(type) || (type === 'train.depart' && irregular !== undefined);
