import { setTimeout as sleep } from 'node:timers/promises';
import { connect, type Client, type Section } from '../../client-sdk/index.js';
import { roleOf, type Role } from '../../protocol/index.js';
import { CONTROLLER } from './controller.js';
import { answerMessages, firstMove, takeDuty, type Habit } from './desk.js';
import { GATEMAN } from './gateman.js';
import type { Railway } from './railway.js';
import { releaseGates, startNextTrain, workOpenTrains } from './sm-trains.js';
import { changeWorking, informGates, protectLine } from './sm-working.js';

const HABITS: Record<Role, readonly Habit[]> = {
  sm: [
    takeDuty,
    protectLine,
    answerMessages,
    informGates,
    workOpenTrains,
    changeWorking,
    releaseGates,
    startNextTrain,
  ],
  gate: GATEMAN,
  controller: CONTROLLER,
  inspector: [],
};

async function work(client: Client, section: Section, railway: Railway): Promise<void> {
  const { post } = client.identity;
  while (section.link.state !== 'closed') {
    const desk = { section, post, railway, nowMs: client.now() };
    const move = firstMove(HABITS[roleOf(post)], (habit) => habit(desk));
    if (move && (await section.send(move.command)).ok) move.done?.();
    // Uneven, so that two colleagues do not keep acting in the same instant.
    await sleep(railway.thinkMs * (0.5 + Math.random()), undefined, { ref: false });
  }
}

/** A simulated person at one post, on an SDK connection of their own. Closing it stands them down. */
export async function startColleague(
  url: string,
  token: () => string,
  railway: Railway,
): Promise<Client> {
  const client = await connect({ url, token });
  const sections = await Promise.all(client.identity.sections.map((id) => client.join(id)));
  for (const section of sections) void work(client, section, railway);
  return client;
}
