export { ALERT_DELAYS_MS, alertsOf, dangerAlerts, questionsOf, type Watch } from './alerts.js';
export {
  CHECKS,
  ENTRY_FORMAT,
  STATE_FORMAT,
  LIMITS,
  FORM_LIMITS,
  HEARD,
  SIGNAL_KINDS,
  VEHICLES,
  WARNINGS,
  neverExpires,
  type Check,
} from './constants.js';

export { actions, preview } from './engine/actions.js';
export type { Action, ActionOptions, Intent } from './engine/actions.js';
export { apply } from './engine/apply.js';
export { citedBy, decide, type Context, type Decision } from './engine/decide.js';
export type { Beside, LogClock } from './engine/rule.js';
export { decideDivergence, type Occasion } from './procedures/divergence.js';
export { isMessageType } from './procedures/index.js';
export { decideNetworkChange, strandedBy } from './procedures/network-change.js';
export { correctorsOf } from './procedures/records/correction.js';
export { isLate } from './procedures/records/report.js';
export { decideRestore } from './procedures/restore.js';
export { standingIn, type Standing } from './procedures/stretch/standing.js';
export {
  asWorked,
  flowOf,
  stretchOf,
  unsettledIn,
  type StretchView,
} from './procedures/stretch/view.js';
export { isSpoken, isTakenAsDone, speakersTo } from './procedures/alone/spoken.js';
export { wayOf, type Way } from './procedures/interruption/way.js';
export { asMade, madeIn } from './procedures/restoration/made.js';
export { movementIn } from './procedures/restoration/movements.js';
export {
  proposedBy,
  reckon,
  witnessOf,
  type Reckoning,
  type ReckonedTrain,
} from './procedures/restoration/reckoning.js';
export { initialState } from './state/initial.js';
export {
  awaitsRestoration,
  dutyAt,
  isInterrupted,
  isNormal,
  isOutAndBack,
  pnAt,
  trainsInCharge,
} from './state/queries.js';

export type { Fate, FormDocument, Piece, Span } from './forms/document.js';
export { fillForm } from './forms/fill.js';
export { gatherForm, type FormSource } from './forms/gather.js';
export { formOf } from './forms/issued.js';
export { particularsWanted, type Particular, type Particulars } from './forms/wanted.js';
export { originalDueFrom } from './procedures/printing.js';

export * from './books/index.js';

export { checkNetwork } from './network/check.js';
export { Directory } from './network/directory.js';
export {
  alongFrom,
  controllerOf,
  despatcherOf,
  directionFrom,
  dutyPostsOf,
  gatemanOf,
  isBetween,
  isStretch,
  linesOf,
  masterOf,
  mastersOf,
  membersOf,
  opposite,
  usualLine,
  otherEnd,
  placeOf,
  receiverOf,
  registersBeside,
  roleOf,
  usualDirection,
  type Role,
} from './network/layout.js';
export { directionAt, factsOf, ibsFor, isApproach, signalOf } from './network/signals.js';
export { isRefusal, refuse, type ReasonName } from './refusals/index.js';
export { canonicalJson } from './register/canonical.js';
export { chain, EMPTY_HEAD, follows, type Sha256 } from './register/chain.js';
export { isAmong, kindOf } from './register/kinds.js';
export { isFound } from './register/search.js';
export { entryFor, maySeeSealed, stateFor } from './register/views.js';
export { draftReport, LATER_TYPES } from './reports/draft.js';
export type * from './reports/report.js';
export { checkLocalRules } from './rulebooks/check-local-rules.js';
export { rulebookOf, type Rulebook } from './rulebooks/index.js';
export { inWords, registerDate, registerTime, trainNumber, wordingOf } from './wording.js';

export { commandSchema } from './schemas/commands.js';
export type { Command, CommandBody, CommandOf, CommandType } from './schemas/commands.js';
export { entrySchema } from './schemas/entries.js';
export type { DraftEntry, Entry, EntryData, EntryType, Sealed } from './schemas/entries.js';
export { checkAgainst, readRequest, type Checked, type Fault } from './schemas/faults.js';
export type { LocalRules } from './schemas/local-rules.js';
export { layoutSchema, networkSchema } from './schemas/network.js';
export type { Layout, Network, Person, SignalLayout } from './schemas/network.js';
export type {
  AdmissionParticulars,
  DepartureParticulars,
  LocalCaution,
  Signal,
} from './schemas/particulars.js';
export { authoritySchema } from './schemas/parts.js';
export type { Authority, Block, Caution, Head, Mission } from './schemas/parts.js';
export type { Direction, Line, MethodName, Post } from './schemas/primitives.js';
export type {
  Alone,
  Carried,
  Contact,
  Movement,
  StatedWorking,
} from './schemas/procedures/alone.js';
export type { Episode, EpisodeKind, OpenEpisode } from './schemas/procedures/records.js';
export { receiptSchema } from './schemas/receipts.js';
export type { Acceptance, Receipt, Refusal, RefusalCode } from './schemas/receipts.js';
export { stateSchema } from './schemas/state.js';
export type { DangerCause, Gate, Hold, Message, State, Train } from './schemas/state.js';
export * from './schemas/training.js';
export * from './schemas/wire.js';
