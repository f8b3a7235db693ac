/** An authority's cautions. They go on the caution order if there is one, else on the main form. */
import { opposite } from '../../network/layout.js';
import type { FormFacts } from '../../schemas/form-facts.js';
import type { LocalCaution } from '../../schemas/particulars.js';
import type { Authority, Caution } from '../../schemas/parts.js';
import { otherWith, type Packet } from '../packet.js';
import type { Fields } from '../template.js';
import { startOf } from './common.js';

function rowsOf(
  facts: FormFacts,
  { direction }: Authority,
  orders: Caution[],
  local: LocalCaution[],
): Fields[] {
  const [from, to] = [startOf(facts, direction), startOf(facts, opposite(direction))];
  const orderRows = orders.map(({ kind, gate, speedKmph, text }): Fields => {
    const gateKm = facts.gates.find(({ id }) => id === gate)?.km;
    return {
      fromKm: gateKm ?? from.km,
      // It ends at the next signal, whose km is not known.
      toKm: kind === 'last-stop-signal' ? '–' : (gateKm ?? to.km),
      speedKmph: speedKmph ?? '–',
      cause: text,
    };
  });
  const localRows = local.map(({ fromKm, toKm = fromKm, speedKmph = '–', cause }): Fields => ({
    fromKm,
    toKm,
    speedKmph,
    cause,
  }));
  return [...orderRows, ...localRows].map((row, i) => ({
    ...row,
    item: i + 1,
    from: from.code,
    to: to.code,
  }));
}

export function cautionFields(
  facts: FormFacts,
  authority: Authority,
  local: LocalCaution[] | undefined,
  packet: Packet,
): Fields {
  const { own, isMain } = packet;
  const ofKind = (wanted: string): Caution | undefined =>
    authority.cautions.find(({ kind }) => kind === wanted);
  const stated = own.states?.map(ofKind) ?? [];
  const orders = authority.cautions.filter(
    (each) => each.kind !== 'local' && !stated.includes(each),
  );
  const lists = own.role === 'caution-order' || (isMain && !otherWith(packet, 'caution-order'));
  const rows = lists ? rowsOf(facts, authority, orders, local ?? []) : [];
  const first = ofKind('first-train');
  return {
    firstTrain: first !== undefined,
    ...(first?.speedKmph && { firstTrainKmph: first.speedKmph }),
    passesLastStop: ofKind('last-stop-signal') !== undefined,
    cautions: rows.length > 0 || local || !lists ? rows : undefined,
    cautionCount: rows.length > 0 && rows.length,
  };
}
