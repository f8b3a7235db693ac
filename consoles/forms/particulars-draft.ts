/** What an SM has typed for a form, kept as he typed it, and its reading as `particulars`. */
import type { LocalCaution, Particulars, Signal } from '../../protocol/index.js';
import { westernDigits } from '../i18n/digits.js';

export type SignalDraft = Pick<Signal, 'kind'> & Record<'number' | 'points' | 'gates', string>;
export type CautionDraft = Record<keyof LocalCaution, string>;

/** An empty field leaves the matter to the network file, or to the SM's pen. */
export interface ParticularsDraft {
  railway?: string;
  stationLine?: string;
  stopSignal?: string;
  stopSignalKm?: string;
  neutralSectionsKm?: string;
  signalNumbers?: string;
  gates?: string;
  shuntSignal?: string;
  obstructed?: boolean;
  signals?: SignalDraft[];
  cautions?: CautionDraft[];
}

/** Typed alone, it says that there is none. */
export const NONE = '-';

const isNone = (typed = ''): boolean => /^([-–—]|nil|none)$/i.test(typed.trim());

export const labelOf = (typed = ''): string | undefined => westernDigits(typed).trim() || undefined;

/** What is no number is NaN and never left out, so that it is refused and not lost. */
export function numberOf(typed = ''): number | undefined {
  const figures = labelOf(typed);
  if (figures === undefined) return undefined;
  return /^-?\d+(\.\d+)?$/.test(figures) ? Number(figures) : NaN;
}

export function listOf(typed = ''): string[] | undefined {
  if (isNone(typed)) return [];
  const items = typed.split(',').flatMap((item) => labelOf(item) ?? []);
  return items.length > 0 ? items : undefined;
}

export const listText = (items: readonly (string | number)[] | undefined): string =>
  items?.length === 0 ? NONE : (items?.join(', ') ?? '');

export const isBlank = (row: SignalDraft | CautionDraft): boolean =>
  Object.entries(row).every(([field, typed]) => field === 'kind' || typed.trim() === '');

function rowsOf<Row extends SignalDraft | CautionDraft>(rows?: Row[]): Row[] | undefined {
  const begun = rows?.filter((row) => !isBlank(row));
  return begun?.length ? begun : undefined;
}

const signalOf = ({ kind, number, points, gates }: SignalDraft): Signal => ({
  kind,
  number: labelOf(number) ?? '',
  points: listOf(points),
  gates: listOf(gates),
});

const cautionOf = ({ fromKm, toKm, speedKmph, cause }: CautionDraft): LocalCaution => ({
  fromKm: numberOf(fromKm) ?? NaN,
  toKm: numberOf(toKm),
  speedKmph: numberOf(speedKmph),
  cause: cause.trim(),
});

export function particularsToSend(draft: ParticularsDraft = {}): Particulars | undefined {
  const read: Particulars = {
    railway: draft.railway?.trim() || undefined,
    stationLine: labelOf(draft.stationLine),
    stopSignal: labelOf(draft.stopSignal),
    stopSignalKm: numberOf(draft.stopSignalKm),
    neutralSectionsKm: listOf(draft.neutralSectionsKm)?.map((km) => numberOf(km) ?? NaN),
    signalNumbers: listOf(draft.signalNumbers),
    gates: listOf(draft.gates),
    shuntSignal: isNone(draft.shuntSignal) ? null : labelOf(draft.shuntSignal),
    obstructed: draft.obstructed === true || undefined,
    // Taking every row away says that there is none. Leaving them blank says nothing.
    signals: draft.signals?.length === 0 ? [] : rowsOf(draft.signals)?.map(signalOf),
    cautions: rowsOf(draft.cautions)?.map(cautionOf),
  };
  const given = Object.entries<unknown>(read).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}
