import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NETWORK } from './process.js';
import { scratchFile } from './scratch.js';
import { drillNetwork } from './section.js';

export const EXAMPLE = readFileSync('examples/local-rules.yaml', 'utf8');

/** The drills' network, with these local rules in it. */
export const networkWith = (rules: object, rulebook = 'scr-2024'): object => ({
  ...drillNetwork(),
  rulebook,
  localRules: { id: 'ours-1', extends: rulebook, ...rules },
});

/** The paths of the drills' network file, and of the local rules that it names on its line 4. */
export function filesWith(
  content: string | Buffer,
  rulebook = 'scr-2024',
): { network: string; rules: string } {
  const keys = `rulebook: ${rulebook}\nlocalRules: ours.yaml`;
  const text = readFileSync(NETWORK, 'utf8').replace('rulebook: scr-2024', keys);
  const network = scratchFile('network.yaml', text);
  const rules = join(dirname(network), 'ours.yaml');
  writeFileSync(rules, content);
  return { network, rules };
}
