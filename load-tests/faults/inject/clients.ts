import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../../rig/index.js';
import { type Master } from '../staff/master.js';
import { doubted, DOUBTED, growth, sum, type Fault, type Stage } from './fault.js';

/** One SM in each of a quarter of the sections, and of two at least. */
function victims({ crews, random }: Stage): Master[] {
  const struck = random.shuffled(crews).slice(0, Math.max(2, crews.length / 4));
  return struck.map(({ masters }) => random.pick(masters));
}

/** Resolves once `harm` has been done, just ahead of one of his commands. */
async function inMidCommand(master: Master, harm: () => void): Promise<void> {
  let isDone = false;
  master.beforeNextCommand(() => {
    harm();
    isDone = true;
  });
  await until('an SM to send a command', () => isDone);
}

/** A fault that does the same to each victim, and is felt as commands in doubt. */
const toEach = (harm: (master: Master, stage: Stage) => Promise<unknown>): Fault => ({
  bite: DOUBTED,
  inject: (stage) =>
    doubted(stage, async () => {
      await Promise.all(victims(stage).map((master) => harm(master, stage)));
      await stage.recovery();
    }),
});

/** Gives 1 if a command is still in the air when his token expires. */
async function expireInMidCommand(master: Master, isCommandLate: boolean): Promise<number> {
  const { wire } = master;
  const expiresAtMs = Math.ceil(Date.now() / 1000) * 1000 + 3000;
  const leftMs = (): number => Math.max(0, expiresAtMs - Date.now());
  master.useTokenUntil(expiresAtMs);
  await sleep(leftMs() - 2000);
  await inMidCommand(master, () => {
    if (isCommandLate) wire.delayMs.up = leftMs() + 100;
    else wire.lose('down');
  });
  const wasInTime = leftMs() > 0;
  await sleep(leftMs());
  const wasCaught = wasInTime && master.isWaitingForAnswer;
  wire.delayMs.up = 0;
  await sleep(300);
  if (!isCommandLate) wire.cut();
  return Number(wasCaught);
}

export const CLIENT_FAULTS = {
  delay: {
    bite: 'packets delayed',
    inject(stage) {
      const { random, recovery } = stage;
      const wires = victims(stage).map(({ wire }) => wire);
      return growth(
        () => sum(wires.map(({ harmed }) => harmed)),
        async () => {
          for (const { delayMs } of wires) {
            delayMs.up = random.between(100, 1500);
            delayMs.down = random.between(100, 1500);
          }
          await sleep(random.between(2000, 4000));
          for (const { delayMs } of wires) delayMs.up = delayMs.down = 0;
          await recovery();
        },
      );
    },
  },

  cut: toEach(async (master, { random }) => {
    const { wire } = master;
    const downMs = random.between(500, 2500);
    await inMidCommand(master, () => {
      wire.isDown = true;
      wire.cut();
    });
    await sleep(downMs);
    wire.isDown = false;
  }),

  // Neither end is told, so the client must find out by the silence.
  'half-open': toEach((master) => inMidCommand(master, () => master.wire.lose('up', 'down'))),

  'lost-acknowledgement': toEach(async (master) => {
    await inMidCommand(master, () => master.wire.lose('down'));
    await sleep(500);
    master.wire.cut();
  }),

  // For half of them the command reaches the node too late, and for half it is made unheard.
  'token-expiry': {
    bite: 'commands in the air',
    async inject(stage) {
      const caught = await Promise.all(
        victims(stage).map((master, index) => expireInMidCommand(master, index % 2 === 0)),
      );
      await stage.recovery();
      return sum(caught);
    },
  },
} satisfies Record<string, Fault>;
