/** The fields of a train that enters an occupied or blocked line, and of one that has divided. */
import { opposite } from '../../network/layout.js';
import type { EntryData } from '../../schemas/entries.js';
import type { Authority, Mission } from '../../schemas/parts.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';
import { dateOf, spelt, startOf, timeOf } from './common.js';

const placeMet = ({ km, train }: Mission['meets'][number]): string =>
  `km ${km}, ${train === null ? 'a block' : `train No. ${train}`}`;

export function missionFields({ entry, facts }: FormSource, authority: Authority): Fields {
  const { mission, line, wrongLine, from, speedKmph } = authority;
  if (!mission) return {};
  const comesBack = mission.clearsTo === from;
  const clearsByWrongLine = line !== 'single' && wrongLine !== comesBack;
  const approachDefective = authority.cautions.some(({ kind }) => kind === 'approach-signal');
  const { relief, reliefPoorView } = facts.speedsKmph ?? {};
  const clearViewKmph = speedKmph ?? relief;
  const permitPn = entry.sealed?.permitPn;
  return {
    missionKm: mission.km,
    elsewhere: mission.elsewhere ?? false,
    meetsSeveral: mission.meets.length > 1 && mission.meets.map(placeMet).join('; '),
    approachDefective,
    clearsTo: (mission.clearsTo === facts.from.code ? facts.from : facts.to).name,
    comesBack,
    automatic: facts.automaticSignals !== undefined,
    clearsByWrongLine,
    relieves: mission.relieves ?? false,
    relievesKm: mission.meets.find(({ train }) => train !== null)?.km,
    toBlock: mission.relieves === null && mission.elsewhere === null,
    vehicle: mission.vehicle?.replace('-', ' '),
    reason: mission.reason ?? undefined,
    clearViewKmph,
    poorViewKmph: reliefPoorView && Math.min(reliefPoorView, clearViewKmph ?? reliefPoorView),
    permitPn,
    permitPnWords: spelt(permitPn),
  };
}

export const dividedFields = (
  { facts }: FormSource,
  { direction, km, reason, occurredAt }: EntryData<'train.divided'>,
): Fields => ({
  km,
  reason,
  stationInRear: startOf(facts, direction).name,
  stationAhead: startOf(facts, opposite(direction)).name,
  dividedAt: timeOf(occurredAt, facts),
  dividedOn: dateOf(occurredAt, facts),
});
