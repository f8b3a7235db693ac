/** One section of the sample division, with its stretch, worked by the colleagues with no server. */
import { randomInt, randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { runExtraTrains } from '../../cli/demo/extra-trains.js';
import { isAtRest } from '../../cli/demo/guided.js';
import { PACES } from '../../cli/demo/pace.js';
import { offlineStaff } from '../../cli/demo/past.js';
import { Railway } from '../../cli/demo/railway.js';
import { bareStage } from '../../cli/demo/stage.js';
import { setTrouble, troublesOf } from '../../cli/demo/troubles.js';
import { apply, commandSchema, decide, pnAt, preview, rulebookOf } from '../../protocol/index.js';

const STEPS_LIMIT = 1500;
const { directory } = bareStage(1);
const gatemen = { isSilenced: () => false, heldBy: () => 'colleague', silence: async () => {} };

/** An entry's type, a method that is agreed, and the forms of an authority with `_` for a space. */
function wordsOf({ type, data }) {
  const { form, papers = [] } = data.authority ?? {};
  const forms = form ? [form, ...papers.map((paper) => paper.form)] : [];
  const method = type === 'message.accept' && data.answers.type === 'working.propose';
  return [type, ...(method ? [data.answers.data.method] : []), ...forms].map((word) =>
    word.replaceAll(' ', '_'),
  );
}

export function offlineDivision(id, { mendsUnasked = false } = {}) {
  const { stretch } = directory.layouts.find((layout) => layout.id === id);
  const layouts = directory.layouts.filter(
    (layout) => layout.id === id || (stretch && layout.stretch === stretch),
  );
  const pace = mendsUnasked ? PACES.live : { ...PACES.live, repairMs: 86_400_000 };
  const railway = new Railway(layouts, pace);
  const ground = railway.ground(id);
  const staffStep = offlineStaff(directory, railway);
  const entries = [];
  let nowMs = Date.parse('2026-01-01T04:30:00Z');
  let heard = 0;
  staffStep(nowMs);

  const troubles = () => troublesOf(ground, gatemen, nowMs);
  const statusOf = (kind) => troubles().find((trouble) => trouble.kind === kind).status;
  const told = () =>
    entries
      .slice(heard)
      .filter(({ section }) => section === id)
      .flatMap(wordsOf);

  function workUntil(isDone) {
    for (let step = 0; !isDone(ground.state); step++) {
      if (step === STEPS_LIMIT) expect.fail(`It ends with: ${told().slice(-60).join(' ')}`);
      nowMs += pace.thinkMs;
      runExtraTrains(railway, undefined, nowMs);
      const made = staffStep(nowMs);
      expect(made.filter(({ type }) => type === 'refused')).toEqual([]);
      entries.push(...made);
      for (const { id: re, seq, data } of ground.state.messages) {
        const readBack = pnAt(ground.state, seq);
        if (ground.people.has(data.to)) enter(data.to, { type: 'message.accept', re, readBack });
      }
    }
  }

  function enter(post, intent) {
    const { state, layout } = ground;
    const beside = (other) => railway.ground(other).state;
    const { id: staff, name } = directory.firstListedFor(post);
    const at = new Date(nowMs).toISOString();
    const { checks } = preview(state, post, intent, { beside });
    const envelope = { id: randomUUID(), section: id, sentAt: at };
    const command = commandSchema.parse({ checks, ...intent, ...envelope });
    const rulebook = rulebookOf(layout);
    const context = { at, by: { post, staff }, name, rulebook, beside, random: randomInt };
    const { entry, receipt } = decide(state, command, context);
    expect(receipt, receipt.message).toMatchObject({ ok: true });
    railway.observe(entry);
    ground.state = apply(state, entry);
    entries.push(entry);
  }

  return {
    entries,
    told,
    statusOf,
    workUntil,
    enter,
    kinds: () => troubles().map(({ kind }) => kind),

    /** He enters what the test says, and otherwise only accepts the messages sent to him. */
    seatPerson: (post) => ground.people.add(post),

    async set(kind, active) {
      const request = { kind, section: id, active };
      expect(await setTrouble(ground, gatemen, request, nowMs)).toBeUndefined();
      return statusOf(kind);
    },

    /** Works until these words have come in this order, since the last story ended. */
    workUntilTold(story) {
      const words = story.split(' ');
      const follow = (next, word) => (word === words[next] ? next + 1 : next);
      workUntil(() => told().reduce(follow, 0) === words.length);
      heard = entries.length;
    },

    /** Every person goes home, and the colleagues work on until nothing is left of any trouble. */
    workToRest() {
      ground.people.clear();
      workUntil(
        () =>
          railway.registers.every(({ state }) => isAtRest(state)) &&
          troubles().every(({ status }) => status === 'none'),
      );
    },
  };
}
