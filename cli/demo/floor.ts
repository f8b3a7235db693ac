import type { Receipt } from '../../protocol/index.js';

/** A colleague whose link has dropped does not keep the others waiting longer. */
const HOLD_LIMIT_MS = 2000;

/** How far a colleague, and the ground, have followed one register. */
interface View {
  id: string;
  seq: number;
  groundSeq: number;
}

/** The colleagues of a section or a stretch speak one at a time, each having heard the last. */
export class Floor {
  readonly #spokenSeqs = new Map<string, number>();
  #heldUntilMs = 0;

  isFree(views: readonly View[], nowMs: number): boolean {
    return (
      nowMs >= this.#heldUntilMs &&
      views.every(({ id, seq, groundSeq }) => seq === groundSeq && seq >= this.#spokenIn(id))
    );
  }

  hold(id: string, receipt: Promise<Receipt>, nowMs: number): void {
    const untilMs = (this.#heldUntilMs = nowMs + HOLD_LIMIT_MS);
    void receipt.then((answer) => {
      if (answer.ok) this.#spokenSeqs.set(id, Math.max(answer.seq, this.#spokenIn(id)));
      if (this.#heldUntilMs === untilMs) this.#heldUntilMs = 0;
    });
  }

  #spokenIn(id: string): number {
    return this.#spokenSeqs.get(id) ?? 0;
  }
}
