title: "Defective signals in the absolute system (SR 3.68 to 3.70)"
network: equipped-network.yaml
section: X-Y
steps:
  - { by: sm:X, do: signal.defective, signal: X-99, reason: Blank, refused: INVALID }
  - { by: sm:X, do: signal.defective, signal: Y-1, reason: Blank, refused: WRONG_POST }
  # A starter is passed on T/369(3b), once the SM has seen its points locked.
  - { by: sm:X, do: signal.defective, signal: X-5, reason: Will not clear }
  - { by: sm:X, do: gate.advise, gate: G1, train: "12701", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "12701" }
  - { by: sm:Y, do: line-clear.grant, train: "12701" }
  - { by: sm:X, do: line-clear.confirm, train: "12701" }
  - { by: sm:X, do: train.depart, train: "12701", refused: NO_AUTHORITY }
  - { by: sm:X, do: authority.issue, train: "12701", checks: [signal-conditions-met, hand-signal-posted], refused: CHECK_MISSING }
  - { by: sm:X, do: authority.issue, train: "12701", gives: { form: T/369(3b), lineClearTicket: false } }
  - { by: sm:X, do: train.depart, train: "12701" }
  - { by: sm:Y, do: train.arrive, train: "12701" }
  # With the last stop signal disconnected too, the ticket passes both.
  - { by: sm:X, do: signal.disconnect, signal: X-7, noticeBy: JE (Signal), reason: Cable renewal }
  - { by: sm:X, do: signal.restore, signal: X-7, reference: Memo 4, refused: OUT_OF_ORDER }
  - { by: sm:X, do: gate.advise, gate: G1, train: "12703", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "12703" }
  - { by: sm:Y, do: line-clear.grant, train: "12703" }
  - { by: sm:X, do: line-clear.confirm, train: "12703" }
  - { by: sm:X, do: authority.issue, train: "12703", gives: { form: T/C 1425, lineClearTicket: true } }
  - { by: sm:X, do: train.depart, train: "12703" }
  - { by: sm:Y, do: train.arrive, train: "12703" }
  - { by: sm:X, do: signal.reconnect, signal: X-7, noticeBy: JE (Signal) }
  - { by: sm:X, do: signal.restore, signal: X-7, reference: Memo 4 }
  - { by: sm:Y, do: message.accept }
  - { by: sm:X, do: signal.restore, signal: X-5, reference: Memo 5 }
  - { by: sm:Y, do: message.accept }
  # A home signal: the station in rear is told, and its gate counts as not interlocked.
  - { by: sm:Y, do: signal.defective, signal: Y-1, reason: Route will not set }
  - { by: sm:X, do: gate.advise, gate: G1, train: "12705", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "12705", refused: SIGNAL_NOT_ADVISED }
  - { by: sm:Y, do: signal.advise, signal: Y-1 }
  - { by: sm:X, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "12705" }
  - { by: sm:Y, do: line-clear.grant, train: "12705", refused: GATE_NOT_CLOSED }
  - { by: sm:Y, do: gate.advise, gate: G2, train: "12705", direction: up }
  - { by: gate:G2, do: message.accept }
  - { by: sm:Y, do: line-clear.grant, train: "12705", checks: [reception-clear], refused: CHECK_MISSING }
  - { by: sm:Y, do: line-clear.grant, train: "12705" }
  - { by: sm:X, do: line-clear.confirm, train: "12705" }
  - { by: sm:X, do: authority.issue, train: "12705", gives: { form: T/369(1), lineClearTicket: false } }
  - { by: sm:X, do: train.depart, train: "12705" }
  - { by: sm:Y, do: train.arrive, train: "12705" }
  # Stuck at off, it needs a ticket too.
  - { by: sm:Y, do: signal.defective, signal: Y-1, fault: stuck-off, reason: Stays yellow }
  - { by: sm:Y, do: signal.advise, signal: Y-1 }
  - { by: sm:X, do: message.accept }
  - { by: sm:X, do: gate.advise, gate: G1, train: "12707", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:Y, do: gate.advise, gate: G2, train: "12707", direction: up }
  - { by: gate:G2, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "12707" }
  - { by: sm:Y, do: line-clear.grant, train: "12707" }
  - { by: sm:X, do: line-clear.confirm, train: "12707" }
  - { by: sm:X, do: authority.issue, train: "12707", gives: { form: T/C 1425, lineClearTicket: true, papers: [{ form: T/369(1), serial: 2 }] } }
  - { by: sm:X, do: train.depart, train: "12707" }
  - { by: sm:Y, do: train.arrive, train: "12707" }
  - { by: sm:Y, do: signal.restore, signal: Y-1, reference: Memo 6 }
  - { by: sm:X, do: message.accept }
