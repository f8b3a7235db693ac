// `lineclear serve`, with a fault planted in its delivery. Its first argument names the fault.
import process from 'node:process';
import { Connection } from '../../dist/server/delivery/connection.js';
import { Room } from '../../dist/server/rooms/room.js';

const STALL_MS = 700;
const isDeparture = (packet) => packet.includes('"type":"train.depart"');

/** Acts on one departure alone, and passes on all else. */
function onOneDeparture(isMeant, act) {
  const { send } = Connection.prototype;
  let isDone = false;
  Connection.prototype.send = function (packet, ...rest) {
    const pass = () => send.call(this, packet, ...rest);
    if (isDone || !isDeparture(packet) || !isMeant(this.session, packet)) return pass();
    isDone = true;
    act(pass);
  };
}

const PLANTS = {
  // The SDK would see the gap at the next entry and fetch what it lacks, but none comes.
  'dropped-entry': () =>
    onOneDeparture(
      ({ post }) => post.startsWith('gate:'),
      () => undefined,
    ),

  // The whole server stops once, in the measured load, with only one command on its way.
  stall: () =>
    onOneDeparture(
      (_, packet) => Number(/"seq":(\d+)/.exec(packet)[1]) > 60,
      (pass) => {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, STALL_MS);
        pass();
      },
    ),

  refusal() {
    const { submit } = Room.prototype;
    let count = 0;
    Room.prototype.submit = function (...errand) {
      if (++count !== 20) return submit.apply(this, errand);
      return Promise.resolve({ ok: false, code: 'INVALID', reason: 'malformed', message: '' });
    };
  },
};

PLANTS[process.argv[2]]();
process.argv[2] = 'serve';
await import('../../dist/cli/main.js');
