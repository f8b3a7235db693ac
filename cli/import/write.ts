/** Writes a network as YAML, with a line for each station, gate and person, as the sheets have. */
import { dump, visit, COLLECTION_STYLE, VISIT_SKIP, type Document } from 'js-yaml';
import type { Network } from '../../protocol/index.js';

/** Only a section that has gates takes more than a line. */
function oneLineEach(documents: Document[]): void {
  visit(documents, (node, { depth }) => {
    if (node.kind !== 'mapping' || depth === 0) return undefined;
    const hasGates = node.items.some(({ key }) => key.kind === 'scalar' && key.value === 'gates');
    if (hasGates) return undefined;
    node.style = COLLECTION_STYLE.FLOW;
    return VISIT_SKIP;
  });
}

/** Whatever either version of YAML would take for something else (007, ON, 1E5) is quoted. */
export function networkText(
  network: Omit<Network, 'localRules'> & { localRules?: unknown },
): string {
  const { stations, sections, staff, ...settings } = network;
  const lean = sections.map(({ gates, ...rest }) => (gates.length > 0 ? { ...rest, gates } : rest));
  const options = {
    lineWidth: -1,
    noRefs: true,
    flowBracketPadding: true,
    quoteStyle: 'double',
    transform: oneLineEach,
  } as const;
  return [settings, { stations }, { sections: lean }, { staff }]
    .map((part) => dump(part, options))
    .join('\n');
}
