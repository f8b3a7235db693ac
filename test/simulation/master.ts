/** An honest SM. He knows his console, his paper register, and what he sees and hears. */
import { directionFrom, pnAt, type Action } from '../../protocol/index.js';
import { lastTrainFor, TEXTS } from '../property/moves.js';
import { lastTrainsOf } from '../support/log.js';
import type { Device } from './device.js';
import { canVouch } from './honesty.js';
import { speak } from './telephone.js';

export class Master {
  other: Master;
  /** His paper register: each train that left, arrived or came back, by the station's clock. */
  paper = [];
  /** The entry in which he can look each of them up in the register. */
  entered = new Map();
  /** What he has made out for each of his drivers, by train. */
  drivers = new Map();
  /** The trains that he has been told are coming. */
  heardOf = new Set();
  /** The last train to arrive, until he has dealt with the message that it brought. */
  carrier;
  /** The other end's vehicle, while it stands here, and his own, while it is away. */
  guest;
  vehicleAway;
  hasLostLog = false;
  outwards;
  #number;

  constructor(
    public world,
    public register,
    public device: Device,
  ) {
    this.outwards = directionFrom(register.state.layout, device.post);
    this.#number = this.outwards === 'up' ? 1001 : 2001;
  }

  get post() {
    return this.device.post;
  }

  get state() {
    return this.device.desk.state;
  }

  hasSeen = (train, event) => this.paper.some((row) => row.train === train && row.event === event);

  /** A train keeps its number when its Line Clear is cancelled and asked again. */
  nextTrain() {
    const isTaken = (train) =>
      this.hasSeen(train, 'left') || this.state.trains.some((each) => each.train === train);
    while (isTaken(String(this.#number))) this.#number++;
    return String(this.#number);
  }

  /** Writes a movement on paper as he sees it. */
  sees(event, train) {
    this.paper.push({ ...train, event, at: this.world.at });
    this.world.tell(`${this.post} sees ${train.train} ${event}`);
    if (event === 'left') {
      if (train.warrant === 'vehicle') this.vehicleAway = train.train;
      if (train.hauls) this.guest = undefined;
      return;
    }
    if ([train.train, train.hauls].includes(this.vehicleAway)) this.vehicleAway = undefined;
    if (event === 'returned') return;
    this.carrier = train.message && train;
    if (train.warrant === 'vehicle') this.guest = train.train;
  }

  preview(intent): Action {
    const { desk, logs, section } = this.device;
    return intent.type === 'alone.begin'
      ? logs.preview(section.id, intent.contact)
      : desk.preview(intent);
  }

  /** Gives the command if his console offers it and he can truthfully make its checks. */
  async tries(intent) {
    const action = this.preview(intent);
    if (!action.possible) return false;
    const checks = [...action.checks, ...(intent.checks ?? [])];
    if (!checks.every((check) => canVouch(this, check, intent))) return false;
    const body = { ...this.#quoted(action), ...intent, checks };
    if (body.type === 'train.depart' && !this.#readyDriver(body.train)) return false;
    const { desk, log, logs, section } = this.device;
    const before = desk.state;
    const receipt = await (body.type === 'alone.begin'
      ? logs.begin(section.id, body)
      : desk.send(body));
    if (!receipt.ok) this.world.tell(`${this.post} ${body.type}: ${receipt.reason}`);
    if (!receipt.ok || !log) return receipt.ok;
    if (/^interruption\.(authorise|carry)$/.test(body.type))
      this.#handOver(log.kept.entries.at(-1));
    await speak(this, before, { ...body, pn: receipt.pn });
    return true;
  }

  #quoted({ needs, command, lastPnsOf }) {
    const { state } = this;
    const known = {
      ...TEXTS,
      name: this.post,
      follower: 'NEXT',
      trains: state.trains.map(({ train }) => train),
      lastTrain: lastTrainFor({ state }, command.method),
      lastPns: lastPnsOf?.map(({ seq }) => pnAt(state, seq)),
      readBack: pnAt(
        state,
        state.messages.find(({ id }) => id === command.re)?.seq ??
          state.trains.find(({ train }) => train === command.train)?.grantSeq,
      ),
      ...lastTrainsOf({ state }, this.post),
    };
    return Object.fromEntries(needs.map((field) => [field, known[field]]));
  }

  #handOver({ data: { train, run, conditional, carried }, sealed }) {
    const alone = carried ? 'vehicle' : 'interval';
    this.drivers.set(train, {
      run,
      warrant: conditional ? 'conditional' : alone,
      hauls: conditional?.opens ? this.guest : undefined,
      message: carried && { ...carried, ...sealed },
    });
  }

  /** What the train would leave on, as its driver would tell it. */
  warrantOf(open) {
    const papers = open && this.drivers.get(open.train);
    if (papers && papers.run === open.run) return papers;
    return { run: open?.run, warrant: open?.grantSeq ? 'line-clear' : 'signals' };
  }

  #readyDriver(train) {
    if (this.hasSeen(train, 'left')) return false;
    const { trains, layout } = this.state;
    const open = trains.find((each) => each.train === train && each.direction === this.outwards);
    const papers = this.warrantOf(open);
    this.drivers.set(train, papers);
    const line = open?.line ?? (layout.lines === 'single' ? 'single' : this.outwards);
    const way = { line, heading: this.outwards };
    return papers.warrant !== 'signals' || this.world.signalsClearFor(way);
  }
}
