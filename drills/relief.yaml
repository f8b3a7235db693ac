title: "Relief for a train that comes out in parts (T/A 602, T/609, SR 6.09.9.4)"
network: equipped-network.yaml
section: W-X
steps:
  - { by: sm:W, do: line-clear.ask, train: BOXN/E }
  - { by: sm:X, do: line-clear.grant, train: BOXN/E }
  - { by: sm:W, do: line-clear.confirm, train: BOXN/E }
  - { by: sm:W, do: train.depart, train: BOXN/E }
  - { by: sm:X, do: relief.propose, train: LE/1, clearsTo: X, refused: OUT_OF_ORDER }
  - { by: sm:X, do: train.divided, train: BOXN/E, km: 6.2, reason: Stalled on the gradient }
  - { by: sm:X, do: train.part, train: BOXN/E, lastVehicle: "40112", checks: [], refused: CHECK_MISSING }
  - { by: sm:X, do: train.part, train: BOXN/E, lastVehicle: "40112" }
  - { by: sm:X, do: train.arrive, train: BOXN/E, refused: LINE_OCCUPIED }
  - { by: sm:X, do: line-clear.ask, train: "57302", refused: LINE_OCCUPIED }
  - { by: sm:X, do: relief.propose, train: LE/1, clearsTo: Z, refused: INVALID }
  - { by: sm:X, do: relief.propose, train: LE/1, clearsTo: X }
  - { by: sm:W, do: message.accept, checks: [no-unrecorded-train], refused: CHECK_MISSING }
  - { by: sm:W, do: message.accept }
  - { by: sm:W, do: relief.propose, train: LE/2, clearsTo: W, refused: LINE_OCCUPIED }
  - { by: sm:X, do: train.depart, train: LE/1, refused: NO_AUTHORITY }
  - { by: sm:X, do: authority.issue, train: LE/1, gives: { form: T/A 602, speedKmph: 15, lineClearTicket: false } }
  - { by: sm:X, do: train.depart, train: LE/1 }
  - { by: sm:X, do: train.return, train: LE/1, reason: Brought in the second part }
  - { by: sm:W, do: message.accept }
  - { by: sm:X, do: train.arrive, train: BOXN/E, checks: [complete], refused: CHECK_MISSING }
  - { by: sm:X, do: train.arrive, train: BOXN/E }
  - { by: sm:X, do: line-clear.ask, train: "57302" }
