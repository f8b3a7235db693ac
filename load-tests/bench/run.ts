import { messageOf } from '../../server/errors.js';
import { mediansOf, type Figure, type Median } from './figures.js';
import type { Scenario, Size } from './scenarios/scenario.js';
import type { Settings } from './trial.js';

export interface Outcome {
  /** Nothing was refused, undelivered or stale. A missed target does not change this. */
  passed: boolean;
  figures: Median[];
  problems: string[];
}

/** A scenario that breaks down is not run again, and the others go on. */
export async function runScenarios(
  scenarios: Record<string, Scenario>,
  runs: number,
  size: Size,
  settings: Omit<Settings, 'complain'>,
): Promise<Outcome> {
  const figures: Figure[] = [];
  const problems: string[] = [];
  for (const [name, scenario] of Object.entries(scenarios)) {
    for (let run = 1; run <= runs; run++) {
      const about = (line: string): string => `${name} ${run}/${runs}: ${line}`;
      const say = (line: string): void => settings.say(about(line));
      const complain = (problem: string): void => {
        problems.push(about(problem));
        say(problem);
      };
      try {
        figures.push(...(await scenario(size, { ...settings, say, complain })));
      } catch (error) {
        complain(messageOf(error));
        break;
      }
    }
  }
  return { passed: problems.length === 0, figures: mediansOf(figures), problems };
}
