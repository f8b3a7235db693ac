import {
  CHECKS,
  commandSchema,
  isMessageType,
  trainNumber,
  type Receipt,
} from '../../protocol/index.js';
import type { Step } from './file.js';

type Fields = Record<string, unknown>;

const STEP_KEYS = ['by', 'in', 'staff', 'do', 'refused', 'gives', 'label'];

/** For a step that must be refused before any number is looked at. */
const ANY_PN = 10;

/** Keys that are neither a step's nor its command's. The server ignores them, so a slip would hide. */
export function strayKeys(step: Step): string[] {
  const command = commandSchema.options.find(({ shape }) => shape.type.value === step.do);
  return Object.keys(step).filter(
    (key) => command && !STEP_KEYS.includes(key) && !(key in command.shape),
  );
}

export class StepError extends Error {}

/** What the steps so far have given, and so what a later step may leave out. */
export class Script {
  readonly #idsByLabel = new Map<string, string>();
  readonly #pnsByMessage = new Map<unknown, number | undefined>();
  readonly #pnsByTrain = new Map<string, number | undefined>();
  #latestMessage = 'no-message-yet';

  commandFor(step: Step): Fields {
    const given = Object.entries(step).filter(([key]) => !STEP_KEYS.includes(key));
    const fields: Fields = {
      checks: Object.keys(CHECKS),
      ...Object.fromEntries(given),
      type: step.do,
    };
    for (const key of ['re', 'run']) if (key in fields) fields[key] = this.#resolve(fields[key]);
    if (step.do.startsWith('message.')) fields.re ??= this.#latestMessage;
    if (step.do === 'message.accept')
      fields.readBack ??= this.#pnsByMessage.get(fields.re) ?? ANY_PN;
    if (step.do === 'line-clear.confirm') {
      fields.readBack ??= this.#pnsByTrain.get(trainNumber(String(fields.train))) ?? ANY_PN;
    }
    return fields;
  }

  note(step: Step, id: string, receipt: Receipt): void {
    if (step.label !== undefined) this.#idsByLabel.set(step.label, id);
    if (!receipt.ok) return;
    if (step.do === 'line-clear.grant')
      this.#pnsByTrain.set(trainNumber(String(step.train)), receipt.pn);
    if (!isMessageType(step.do)) return;
    this.#latestMessage = id;
    this.#pnsByMessage.set(id, receipt.pn);
  }

  #resolve(reference: unknown): unknown {
    if (typeof reference !== 'string' || !reference.startsWith('@')) return reference;
    const id = this.#idsByLabel.get(reference.slice(1));
    if (id === undefined)
      throw new StepError(`no earlier step has the label ${reference.slice(1)}`);
    return id;
  }
}
