/** Which rule asks for the report, and of whom. */
import { RULE, tslRule } from '../rulebooks/citations.js';
import type { Layout } from '../schemas/network.js';
import type { EpisodeKind } from '../schemas/procedures/records.js';
import type { ReportRule } from './report.js';

const SENIOR_DOM =
  'Sr. Divisional Operations Manager, or the Divisional Operations Manager in charge';
const DOM = 'Divisional Operating Manager';
const DRM = 'Divisional Railway Manager';

function ruleFor(kind: EpisodeKind, layout: Layout, wasSingle: boolean): ReportRule {
  // Appendix E covers the automatic system alone.
  const isAppendixE = layout.rulebook === 'appendix-e' && layout.system === 'automatic';
  switch (kind) {
    case 'tsl':
      return { rule: tslRule(layout, 18), to: isAppendixE ? DOM : SENIOR_DOM, isBorrowed: false };
    case 'signal-failure':
      return { rule: 'Appendix E, Part I(I)(11)', to: DRM, isBorrowed: !isAppendixE };
    case 'interruption': {
      const rule = wasSingle ? 'Appendix E, Part III(I)(21)' : 'Appendix E, Part I(II)(9)';
      return { rule, to: DOM, isBorrowed: !isAppendixE };
    }
    case 'paper':
    case 'alone':
      return { rule: RULE.reports, to: SENIOR_DOM, isBorrowed: true };
  }
}

/** `wasSingle`: with no communication, trains of both directions used one line. */
export function rulesFor(
  kinds: readonly EpisodeKind[],
  layout: Layout,
  wasSingle: boolean,
): ReportRule[] {
  const ruled = kinds.filter((kind) => kind !== 'paper' && kind !== 'alone');
  return (ruled.length > 0 ? ruled : kinds.slice(0, 1)).map((kind) =>
    ruleFor(kind, layout, wasSingle),
  );
}
