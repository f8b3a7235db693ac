/** With every wire mended, lawful steps restore the section from wherever a run has left it. */
import { expect } from 'vitest';
import { isNormal } from '../../protocol/index.js';
import { CONTROL } from '../support/section.js';
import { doChore } from './chores.js';
import { insist } from './witness.js';

const MOST_CHORES = 500;

async function does(line, master, intent) {
  await line.tick();
  const why = master.preview(intent).refusal?.message ?? 'It was refused.';
  insist(await master.tries(intent), () => `Dead end at ${intent.type}. ${why}`);
  await line.tick();
}

async function agree(line, master, intent) {
  await does(line, master, intent);
  const re = line.register.state.messages.at(-1).id;
  await does(line, master.other, { type: 'message.accept', re });
}

async function catchUp(line) {
  for (let round = 0, isBusy = true; isBusy; round++) {
    insist(round < MOST_CHORES, () => 'Dead end: the list of trains is never made good.');
    isBusy = false;
    for (const master of line.masters) {
      await line.tick();
      await line.tick();
      if (await doChore(master)) isBusy = true;
    }
  }
}

async function closeLogs(line) {
  const { world, masters } = line;
  world.tell('* every wire is mended');
  world.hasTelephone = world.hasSignals = true;
  for (const { device } of masters) Object.assign(device, { isLinked: true, lossShare: 0 });
  while (world.trains.length > 0) {
    line.moveTrain();
    await line.tick();
  }
  await line.tick();
  for (const master of masters) {
    if (master.device.log) await does(line, master, { type: 'alone.end' });
  }
}

async function restore(line) {
  const { register, masters } = line;
  const [near] = masters;
  for (const { id: re, from } of register.state.messages) {
    const sender = masters.find(({ post }) => post === from);
    await does(line, sender, { type: 'message.decline', re });
  }
  if (!register.state.offline.unsettled) await does(line, near, { type: 'offline.lost' });
  await catchUp(line);
  await agree(line, near, { type: 'restoration.propose' });
  if (register.state.danger) await agree(line, near, { type: 'danger.clear' });
  for (const block of register.state.blocks) {
    await agree(line, near, { type: 'line.reopen', line: block.line, km: block.km });
  }
  while (!isNormal(register.state)) {
    register.give(CONTROL, { type: 'working.sanction', method: 'normal', decidedBy: 'Sr DOM' });
    await agree(line, near, { type: 'working.propose', method: 'normal' });
  }
}

async function passTrain(line) {
  const [near, far] = line.masters;
  const train = near.nextTrain();
  if (near.state.layout.system === 'absolute') {
    await does(line, near, { type: 'line-clear.ask', train });
    await does(line, far, { type: 'line-clear.grant', train });
    await does(line, near, { type: 'line-clear.confirm', train });
  }
  await does(line, near, { type: 'authority.issue', train });
  await does(line, near, { type: 'train.depart', train });
  line.moveTrain();
  await does(line, far, { type: 'train.arrive', train });
}

export async function findWayBack(line) {
  await closeLogs(line);
  await catchUp(line);
  line.witness.audit();
  await restore(line);
  await passTrain(line);
  expect(line.register.state).toMatchObject({ trains: [], offline: { unsettled: null } });
}
