title: "An intermediate block signal, sound and failed (SR 3.75)"
network: equipped-network.yaml
section: X-Y
steps:
  - { by: sm:X, do: gate.advise, gate: G1, train: "12701", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "12701" }
  - { by: sm:Y, do: line-clear.grant, train: "12701" }
  - { by: sm:X, do: line-clear.confirm, train: "12701" }
  - { by: sm:X, do: train.depart, train: "12701" }
  - { by: sm:X, do: gate.advise, gate: G1, train: "12703", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:X, do: ibs.follow, train: "12703", refused: LINE_OCCUPIED }
  - { by: sm:X, do: ibs.cleared, train: "12701" }
  - { by: sm:X, do: ibs.follow, train: "12703" }
  - { by: sm:Y, do: message.accept }
  - { by: sm:X, do: train.return, train: "12701", reason: Stalled, refused: LINE_OCCUPIED }
  - { by: sm:X, do: train.depart, train: "12703" }
  - { by: sm:X, do: ibs.authorise, train: "12703", refused: NO_LINE_CLEAR }
  - { by: sm:Y, do: ibs.grant, train: "12703", refused: LINE_OCCUPIED }
  - { by: sm:Y, do: train.arrive, train: "12701" }
  - { by: sm:Y, do: train.arrive, train: "12703", refused: NO_LINE_CLEAR }
  - { by: sm:Y, do: ibs.grant, train: "12703", pn: 614 }
  - { by: sm:X, do: message.accept }
  # The signal does not clear, so the driver is given the number of the Line Clear.
  - { by: sm:X, do: ibs.authorise, train: "12703", gives: { lineClearPn: 614 } }
  - { by: sm:X, do: ibs.cleared, train: "12703" }
  - { by: sm:X, do: gate.advise, gate: G1, train: "12705", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:X, do: ibs.follow, train: "12705" }
  - { by: sm:Y, do: message.accept }
  - { by: sm:X, do: train.depart, train: "12705" }
  # The telephone is dead, and he passes after five minutes. The section is then one.
  - { by: sm:Y, do: ibs.passed, train: "12705" }
  - { by: sm:Y, do: train.arrive, train: "12703" }
  - { by: sm:X, do: gate.advise, gate: G1, train: "12707", direction: up }
  - { by: gate:G1, do: message.accept }
  - { by: sm:X, do: ibs.follow, train: "12707", refused: WRONG_WORKING }
  - { by: sm:Y, do: train.arrive, train: "12705" }
  - { by: sm:X, do: line-clear.ask, train: "12707" }
  - { by: sm:Y, do: line-clear.grant, train: "12707" }
  - { by: sm:X, do: line-clear.confirm, train: "12707" }
  - { by: sm:X, do: authority.issue, train: "12707", gives: { form: T/C 1425, lineClearTicket: true } }
