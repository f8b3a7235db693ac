/** What is so on the ground in one section, worked out from accepted entries alone. It judges nothing. */

export const opposite = (direction) => (direction === 'up' ? 'down' : 'up');

export const MISSIONS = ['relief.propose', 'works.propose', 'block-ticket.propose'];

/** A message takes effect when it is accepted, and is then called "agreed" and its type. */
export function eventOf(entry) {
  if (entry.type !== 'message.accept') return entry;
  const { type, data } = entry.data.answers;
  return { ...entry, type: `agreed ${MISSIONS.includes(type) ? 'mission' : type}`, data };
}

export class Ground {
  layout;
  /** By run, from the enquiry until it is out. `leftSeq` is set once it has left. */
  trains = new Map();
  gates = new Map();
  blocks = new Map();
  /** The fault of each defective signal, by id. */
  defects = new Map();
  /** The signal that a train stands beyond, by the train's number. */
  overruns = new Map();
  failedCounters = new Set();
  disconnectedInstruments = new Set();
  /** Lines worked on paper or under signal failure. */
  failedLines = new Set();
  tsl;
  isDanger = false;
  changedSeq = 0;
  /** Lines over which a train sent since the last change has arrived, and lines yet to be tried. */
  proven = new Set();
  reopened = new Set();

  constructor(layout) {
    this.layout = layout;
    for (const gate of layout.gates) {
      this.gates.set(gate.id, { ...gate, holds: new Map(), isManned: false });
    }
  }

  get isAutomatic() {
    return this.layout.system === 'automatic';
  }

  signal = (id) => this.layout.signals.find((each) => each.id === id);
  directionFrom = (station) => (station === this.layout.from.code ? 'up' : 'down');
  usualLine = (direction) => (this.layout.lines === 'single' ? 'single' : direction);
  isWrongLine = ({ line, direction }) => line !== this.usualLine(direction);
  blocksOn = (line) => [...this.blocks.values()].filter((block) => block.line === line);
  trainsOn = (line) => [...this.trains.values()].filter((train) => train.line === line);
  othersWith = (train) => this.trainsOn(train.line).filter((each) => each !== train);

  /** Whether a train in this direction comes to one km before the other. Km rise in the up direction. */
  isBefore = (direction, one, other) => (direction === 'up' ? one < other : one > other);

  /** The direction of the trains that obey a signal. */
  faces({ station, kind }) {
    const outwards = this.directionFrom(station);
    return kind === 'home' ? opposite(outwards) : outwards;
  }

  /** The defective signals that a train has to obey. */
  defectsFacing(train) {
    if (train.mission || this.isWrongLine(train)) return [];
    return [...this.defects]
      .map(([id, fault]) => ({ ...this.signal(id), fault }))
      .filter((signal) => this.faces(signal) === train.direction);
  }

  /** The trains that stand in the section on this line, beyond a last stop signal passed at on. */
  fouling(line) {
    return [...this.overruns]
      .filter(([, signal]) => signal.kind === 'advanced-starter')
      .filter(([, signal]) => this.usualLine(this.faces(signal)) === line)
      .map(([train, signal]) => ({ train, direction: this.faces(signal) }));
  }

  isIbsSound(ibs) {
    const line = this.usualLine(this.faces(ibs));
    return !(
      this.defects.has(ibs.id) ||
      this.failedCounters.has(line) ||
      this.failedLines.has(line)
    );
  }

  /** Whether an ordinary train, sent in order after entry `seq`, is running on this line. */
  isRunningSince = (line, seq) => this.trainsOn(line).some((train) => train.sentSeq > seq);
  isFirst = ({ line }) => !this.proven.has(line) && !this.isRunningSince(line, this.changedSeq);
  isInSignalFailure = () => this.isAutomatic && this.failedLines.size > 0;

  /** The train that an entry is about, which the entry may itself open. */
  trainOf({ run, train, direction, line }) {
    if (!this.trains.has(run))
      this.trains.set(run, { run, train, direction, line, owes: new Set() });
    return this.trains.get(run);
  }
}
