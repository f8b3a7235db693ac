/** Entries are kept for ever, so every later version must read every earlier format. */
export const ENTRY_FORMAT = 1;

/** Raised at any change to the state's shape. A snapshot of another format is rebuilt from entries. */
export const STATE_FORMAT = 5;

export const LIMITS = {
  messageBytes: 16 * 1024,
  /** Paragraphs of a report. So many fit in a message, in any script. */
  findings: 7,
  textCharacters: 500,
  commandsPerSecond: 50,
  commandBurst: 200,
  entriesPerPage: 1000,
  /** How far a new command's `sentAt` may be from the server's clock. */
  commandAgeMs: 10_000,
  beatIntervalMs: 2000,
  /** A beat older than this does not count. */
  beatAgeMs: 5000,
  /** One entry of a console's own log, which may hold a railway's wording of its forms. */
  logEntryBytes: 256 * 1024,
  /** How many trains one carried message may ask or give Line Clear for. */
  trainsInMessage: 7,
} as const;

/** LR 14: stands in `by.staff` for whoever spoke, in an entry that an SM took down. */
export const HEARD = 'BY-TELEPHONE';

export const FORM_LIMITS = { labelCharacters: 24, listItems: 12 } as const;

/** The signals that a written authority may let a departing train pass at on. */
export const SIGNAL_KINDS = ['starter', 'intermediate-starter', 'advanced-starter', 'ibs'] as const;

export const APPROACH_SIGNAL_KINDS = ['outer', 'home', 'routing-home'] as const;

export const SIGNAL_FAULTS = ['failed', 'stuck-off'] as const;

export const VEHICLES = [
  'tower-car',
  'track-machine',
  'material-train',
  'light-engine',
  'goods',
  'passenger',
] as const;

export const METHODS = [
  'normal',
  'paper',
  'tsl',
  'wrong-line',
  'right-line',
  'signal-failure',
  'failure-ended',
] as const;

/** What only a person can see, and what they vouch for by naming it. */
export const CHECKS = {
  'reception-clear': 'The line on which the train will be received is clear',
  'points-locked': 'The points on its route are set, clamped and padlocked',
  'movements-stopped': 'Every movement that could foul its path has been stopped',
  'sidings-locked': 'The points of outlying sidings are set and locked',
  'stopped-at-signal': 'The train has stopped short of the Last Stop Signal',
  'route-gates-closed': 'The gates on its route into the station are closed under PN',
  complete: 'The whole train is here, with its last vehicle',
  'authority-withdrawn': 'The written authority has been taken back from the driver',
  'closed-and-locked': 'The gate is closed and locked against road traffic',
  'train-secured': 'The train is standing and secured, and will not move',
  'no-unrecorded-train': 'No train is in the section but those in the register',
  'instrument-locked': 'The block instrument is locked at Train On Line',
  'signals-manual': 'The semi-automatic signals are in manual mode and at on',
  'main-line-safe': 'The main line is empty, or the driver standing on it has the memo',
  'departure-signals-blocked': 'The departure signals towards that line are at on and blocked',
  'points-reset': 'The points and crossovers are set for right-line trains',
  'line-safe': 'The cause of the danger is gone and the line is safe',
  'equipment-restored': 'The signal staff have certified the failed equipment to be in order',
  'points-inspected':
    'I have myself seen the points that the signal detects set, clamped and padlocked',
  'signal-conditions-met': 'Every condition for taking the signal off is met',
  'hand-signal-posted': 'A railway servant in uniform is in place to give the hand signal',
  'stuck-signal-covered':
    'The signal stuck at off is put out or covered, with a stop hand signal at its foot',
  'safe-to-restart': 'Everything is safe for the train to start again',
  'guard-countersigns': 'The guard is to countersign the memo before the driver is given it',
  'behind-signal': 'The whole train is back behind the signal',
  'section-clear': 'The last train has come out whole, and no vehicle is on that line',
  'ibs-cleared': 'My panel shows the whole train clear of the intermediate block signal',
  'part-checked': 'The driver and I have checked this part and its last vehicle against his memo',
  'all-parts-out': 'Every part of the train is out of the section, with its last vehicle',
  'no-passengers': 'It carries no passengers',
  'stabled-clear': 'The train is stabled clear of the running line, or has gone back',
  'no-train-standing': 'No train stands on the single line at my station',
  'nothing-answers': 'I have tried every means of speaking to the other end, and none works',
  'signals-failed': 'The automatic signals have failed too',
  'crew-advised': 'The train is at a stand, and its driver and guard know how it is to be worked',
  'far-gates-closed': 'The other SM has told me that his gates are closed for this train',
  'other-end-warned': 'Word has reached the other end to send no more trains over that line',
  'vehicle-goes-back': 'The vehicle that opened communication goes back, alone or with this train',
  'vehicle-back': 'The vehicle that I sent to open communication is back',
  'all-are-in': 'Every train that was sent on my Line Clear has arrived complete, and none follows',
  'copied-rightly':
    'I have read what I typed back to the driver, and each figure is as on his paper',
  'not-there': 'No such train has come from the other end: it was entered by mistake',
  'message-undelivered': 'Its message was never handed over at the other end, and I have it back',
  'papers-withdrawn':
    'Every Line Clear and authority that was not used is cancelled and taken back',
  'working-settled':
    'The two ends had different workings on record, and we have agreed on this one',
  'handover-confirmed': 'The handovers recorded by name without the server took place as shown',
} as const;

export type Check = keyof typeof CHECKS;

export const RULE_CODES = [
  'WRONG_POST',
  'NOT_ON_DUTY',
  'DUTY_HELD',
  'HANDOVER_INCOMPLETE',
  'OUT_OF_ORDER',
  'MESSAGE_PENDING',
  'PN_REPEAT',
  'PN_MISMATCH',
  'CHECK_MISSING',
  'IDENTITY_MISMATCH',
  'LINE_OCCUPIED',
  'LINE_BLOCKED',
  'DANGER',
  'WRONG_WORKING',
  'NO_LINE_CLEAR',
  'NO_AUTHORITY',
  'NO_SANCTION',
  'LAST_TRAIN_MISMATCH',
  'GATE_NOT_CLOSED',
  'GATE_NOT_INFORMED',
  'GATE_HELD',
  'SIGNAL_NOT_ADVISED',
  'TOO_SOON',
  'BAD_MESSAGE',
  'NOT_RESTORED',
  'LOG_REFUSED',
] as const;

/** Refusals with these codes are not entries. `NOT_LIVE` comes from the SDK, never the server. */
export const OTHER_CODES = [
  'INVALID',
  'FORBIDDEN',
  'ID_REUSED',
  'EXPIRED',
  'RATE_LIMITED',
  'DIVERGED',
  'UNAVAILABLE',
  'NOT_LIVE',
] as const;

/** The commands that only make things safer. */
export const WARNINGS: readonly string[] = [
  'danger.raise',
  'line.block',
  'gate.defective',
  'signal.defective',
  'axle-counter.failed',
];

const NEVER_EXPIRING = new Set(WARNINGS);

/** A warning takes effect however late it comes. */
export const neverExpires = (type: string): boolean => NEVER_EXPIRING.has(type);

/** The ways of working on which the inspector must report. */
export const EPISODE_KINDS = ['tsl', 'paper', 'signal-failure', 'alone', 'interruption'] as const;

/** LR 9: the reasons of the dangers that the server raises, by their entries' types. */
export const SYSTEM_DANGERS = {
  'register.diverged': 'Entries have been lost from the register',
  'register.restored': 'The register has been restored from a backup',
} as const;
