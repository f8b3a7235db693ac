import type { DraftEntry, Line, TroubleKind } from '../../protocol/index.js';

/** The reason that a colleague gives for each, by which its entry is known again. */
export const REASONS = {
  'approach-signal': 'The signal is blank',
  'stuck-signal': 'The signal does not go back to on',
  'last-stop-signal': 'The signal will not clear',
  disconnection: 'Renewal of the signal cable',
  ibs: 'The driver telephones that the signal stays at on',
  'axle-counter': 'It shows the line occupied with no train on it',
  disabled: 'The engine has failed',
  divided: 'A coupling has broken',
  'push-back': 'The train has stalled on the gradient',
} satisfies Partial<Record<TroubleKind, string>>;

export const STOPPED_BEHIND = 'It stands behind a disabled train';

export type Mishap = keyof typeof REASONS | 'signal-failure' | 'overrun' | 'following';

/** What has befallen one section's equipment and trains, beyond what its register says. */
export class Mishaps {
  /** Those that the register has yet to hear of, each with the last entry before it was caused. */
  readonly unreported = new Map<Mishap, number>();
  /** The entries that reported equipment which has since been mended on request. */
  readonly mended = new Set<number>();
  /** The entry that last reported each line's axle counter, which the state does not keep. */
  readonly axleCounters = new Map<Line, { seq: number; at: string }>();
  /** By run, the stopped trains whose engines can still push them back. */
  readonly stalled = new Set<string>();
  /** By run, the relief and works vehicles, which go no further than this section. */
  readonly missions = new Set<string>();
  /** When a train was last reported stopped, and when one was last let push back. */
  stoppedAtMs = 0;
  backedAtMs = 0;

  observe(entry: DraftEntry): void {
    const { type, data } = entry.type === 'message.accept' ? entry.data.answers : entry;
    const isAgreed = entry.type === 'message.accept';
    for (const mishap of this.unreported.keys()) {
      const reason = (REASONS as Partial<Record<Mishap, string>>)[mishap];
      if ('reason' in data && data.reason === reason) this.unreported.delete(mishap);
    }
    if (type === 'axle-counter.failed') this.axleCounters.set(data.line, entry);
    if (type === 'signal.passed') this.unreported.delete('overrun');
    if (type === 'train.disabled' || type === 'train.divided' || type === 'train.part') {
      this.stoppedAtMs = Date.parse(entry.at);
      const reason = 'reason' in data && data.reason;
      if (reason === REASONS['push-back'] || reason === STOPPED_BEHIND) this.stalled.add(data.run);
      else this.stalled.delete(data.run);
    }
    if (!isAgreed) return;
    if (type === 'ibs.follow') this.unreported.delete('following');
    if (type === 'train.push-back') this.backedAtMs = Date.parse(entry.at);
    if (type === 'working.propose' && data.method === 'signal-failure') {
      this.unreported.delete('signal-failure');
    }
    if (type === 'relief.propose' || type === 'works.propose' || type === 'block-ticket.propose') {
      this.missions.add(data.run);
    }
  }
}
