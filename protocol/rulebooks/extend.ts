import type { LocalRules } from '../schemas/local-rules.js';
import type { Rulebook } from './rulebook.js';

/** A figure that is left out stays as it was. `null` is a figure: it lifts a restriction. */
function over<Figures extends object>(base: Figures, own: Partial<Figures> = {}): Figures {
  const given = Object.entries(own).filter(([, figure]) => figure !== undefined);
  return { ...base, ...Object.fromEntries(given) };
}

export function extend(base: Rulebook, own: LocalRules): Rulebook {
  const { automatic, absolute, singleLine } = base.noCommunication;
  return {
    ...base,
    id: own.id,
    speedsKmph: over(base.speedsKmph, own.speedsKmph),
    ibsWaitMinutes: own.ibsWaitMinutes ?? base.ibsWaitMinutes,
    overdueMinutes: over(base.overdueMinutes, own.overdueMinutes),
    noCommunication: {
      automatic: over(automatic, own.noCommunication?.automatic),
      absolute: over(absolute, own.noCommunication?.absolute),
      singleLine: over(singleLine, own.noCommunication?.singleLine),
    },
  };
}
