import { useEffect, useRef, useState } from 'react';
import type { Pending } from '../../client-sdk/index.js';
import type { Acceptance, CommandBody, Refusal } from '../../protocol/index.js';
import { useSession } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { useSignal } from '../ui/signal.js';
import { isAbout } from './names.js';

export type Order = [view: SectionView, body: CommandBody];

export interface Sending {
  /** Of the last attempt. */
  refusals: Refusal[];
  /** Undefined unless every command was accepted. */
  send: (...orders: Order[]) => Promise<Acceptance[] | undefined>;
}

/** A refusal is shown where the command was given or, if that has gone, at the top of the screen. */
export function useSending(): Sending {
  const session = useSession();
  const [refusals, setRefusals] = useState<Refusal[]>([]);
  const isShown = useRef(false);
  useEffect(() => {
    isShown.current = true;
    return () => void (isShown.current = false);
  }, []);

  async function send(...orders: Order[]): Promise<Acceptance[] | undefined> {
    setRefusals([]);
    const receipts = await Promise.all(
      orders.map(async ([{ id, section }, body]) => {
        const receipt = await session.send(section, body);
        // The entry comes first, and may take the form away: let that be drawn.
        if (!receipt.ok) await new Promise((resolve) => setTimeout(resolve));
        if (!receipt.ok && !isShown.current) session.tell({ section: id, body, receipt });
        return receipt;
      }),
    );
    setRefusals(receipts.filter((receipt) => !receipt.ok));
    return receipts.every((receipt) => receipt.ok) ? receipts : undefined;
  }
  return { refusals, send };
}

/** How a command on this subject stands, if one is still without its receipt. */
export function usePending(subject: object): Pending['status'] | undefined {
  return useSignal(useSession().pending).find(({ command }) => isAbout(command, subject))?.status;
}
