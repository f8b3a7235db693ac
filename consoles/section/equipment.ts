/** A section's failed equipment, in words. */
import { registerTime, signalOf, type State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { lineName, signalName, stationName } from './words.js';

export interface Trouble {
  kind: 'signal' | 'instrument' | 'axle-counter' | 'overrun';
  /** What the acts that mend it are about. */
  about: { signal?: string; line?: string; train?: string };
  text: string;
  details: string[];
}

export function troublesOf({ layout, equipment }: State): Trouble[] {
  const { defects, disconnections, axleCounters, overruns } = equipment;
  const since = (at: string): string => t('equipment.since', { time: registerTime(at, layout) });
  const placed = (id: string): string =>
    t('signal.at', {
      signal: signalName(id, layout),
      station: stationName(signalOf(layout, id)?.station ?? '', layout),
    });
  return [
    ...overruns.map(({ train, signal, at }): Trouble => ({
      kind: 'overrun',
      about: { train },
      text: t('equipment.overrun', { train, signal: placed(signal) }),
      details: [since(at)],
    })),
    ...defects.map(({ signal, fault, reason, advised, at }): Trouble => {
      const notice = disconnections.find((each) => each.signal === signal);
      const standing = notice && fault === 'failed' ? 'disconnected' : fault;
      return {
        kind: 'signal',
        about: { signal },
        text: t(`equipment.${standing}`, { signal: placed(signal) }),
        details: [
          ...(reason === null ? [] : [reason]),
          since(at),
          ...(notice ? [t('equipment.notice', { serial: notice.serial })] : []),
          ...(advised ? [t('equipment.advised')] : []),
        ],
      };
    }),
    ...disconnections
      .filter(({ signal }) => signal === null)
      .map(({ station, serial, at }): Trouble => ({
        kind: 'instrument',
        about: {},
        text: t('equipment.instrument', { station: stationName(station, layout) }),
        details: [since(at), t('equipment.notice', { serial })],
      })),
    ...axleCounters.map((line): Trouble => ({
      kind: 'axle-counter',
      about: { line },
      text: t('equipment.axle-counter', { line: lineName(line) }),
      details: [],
    })),
  ];
}

export const hasFailedEquipment = ({ equipment }: State): boolean =>
  equipment.defects.length + equipment.disconnections.length + equipment.axleCounters.length > 0;
