title: "TSL over three sections (SR 6.02.1(3) and (4))"
network: equipped-network.yaml
section: A-D
steps:
  - { by: controller:MAIN, do: line.block, line: up, km: 50, cause: Derailed wagon, refused: INVALID }
  - { by: controller:MAIN, in: B-C, do: line.block, line: up, km: 50, cause: Derailed wagon }
  - { by: controller:MAIN, in: B-C, do: working.sanction, method: tsl, line: down, decidedBy: Sr. DOM, refused: WRONG_WORKING }
  - { by: sm:A, do: working.propose, method: tsl, line: down, cause: Derailed wagon, source: Patrol memo, refused: NO_SANCTION }
  - { by: controller:MAIN, do: working.sanction, method: tsl, line: down, decidedBy: Sr. DOM }
  - { by: sm:B, in: B-C, do: working.propose, method: tsl, line: down, cause: Derailed wagon, source: Patrol memo, refused: WRONG_WORKING }
  - { by: sm:A, do: working.propose, method: tsl, line: down, cause: Derailed wagon, source: Patrol memo }
  - { by: sm:D, do: message.accept }
  # Each section follows, with no block or sanction of its own. Nothing enters until all have.
  - { by: sm:A, in: A-B, do: working.propose, method: tsl, line: down, cause: Derailed wagon, source: Patrol memo }
  - { by: sm:B, in: A-B, do: message.accept }
  - { by: sm:C, in: C-D, do: working.propose, method: tsl, line: down, cause: Derailed wagon, source: Patrol memo }
  - { by: sm:D, in: C-D, do: message.accept }
  - { by: sm:D, in: C-D, do: line-clear.ask, train: "12702", refused: WRONG_WORKING }
  - { by: sm:B, in: B-C, do: working.propose, method: tsl, line: down, cause: Derailed wagon, source: Patrol memo }
  - { by: sm:C, in: B-C, do: message.accept }
  - { by: sm:D, in: C-D, do: line-clear.ask, train: "12702" }
  - { by: sm:C, in: C-D, do: line-clear.grant, train: "12702" }
  - { by: sm:D, in: C-D, do: line-clear.confirm, train: "12702" }
  - { by: sm:D, in: C-D, do: authority.issue, train: "12702", gives: { form: T/D 602, obstructions: [{ line: up, km: 50, toKm: null, cause: Derailed wagon }] } }
  - { by: sm:D, in: C-D, do: train.depart, train: "12702" }
  # Its own section is empty, but A may send nothing towards that train.
  - { by: sm:A, in: A-B, do: working.propose, method: wrong-line, refused: WRONG_WORKING }
  - { by: sm:A, do: working.propose, method: wrong-line, refused: LINE_OCCUPIED }
  - { by: sm:C, in: C-D, do: train.arrive, train: "12702" }
  - { by: sm:A, do: working.propose, method: wrong-line, refused: LINE_OCCUPIED }
  - { by: sm:C, in: B-C, do: line-clear.ask, train: "12702" }
  - { by: sm:B, in: B-C, do: line-clear.grant, train: "12702" }
  - { by: sm:C, in: B-C, do: line-clear.confirm, train: "12702" }
  - { by: sm:C, in: B-C, do: authority.issue, train: "12702" }
  - { by: sm:C, in: B-C, do: train.depart, train: "12702" }
  - { by: sm:B, in: B-C, do: train.arrive, train: "12702" }
  - { by: sm:A, do: working.propose, method: wrong-line, refused: LINE_OCCUPIED }
  - { by: sm:B, in: A-B, do: train.stable, train: "12702", reason: Terminated and put in the siding }
  - { by: sm:A, in: A-B, do: message.accept }
  - { by: sm:A, do: working.propose, method: wrong-line }
  - { by: sm:D, do: message.accept }
  # The sections turn in the order in which the last train ran through them.
  - { by: sm:A, in: A-B, do: working.propose, method: wrong-line, refused: WRONG_WORKING }
  - { by: sm:D, in: C-D, do: working.propose, method: wrong-line }
  - { by: sm:C, in: C-D, do: message.accept }
  - { by: sm:C, in: B-C, do: working.propose, method: wrong-line }
  - { by: sm:B, in: B-C, do: message.accept }
  - { by: sm:B, in: A-B, do: working.propose, method: wrong-line }
  - { by: sm:A, in: A-B, do: message.accept }
  - { by: sm:D, in: C-D, do: line-clear.ask, train: "12704", refused: WRONG_WORKING }
  - { by: sm:A, in: A-B, do: line-clear.ask, train: "12701" }
  - { by: sm:B, in: A-B, do: line-clear.refuse, train: "12701", reason: The up line is about to be reopened }
  - { by: sm:A, do: working.propose, method: normal, lastTrain: "12702", refused: NO_SANCTION }
  - { by: controller:MAIN, do: working.sanction, method: normal, decidedBy: Sr. DOM }
  - { by: sm:A, do: working.propose, method: normal, lastTrain: "12702", refused: LINE_BLOCKED }
  - { by: sm:B, in: B-C, do: line.reopen, line: up, km: 50, certifiedBy: SSE (P.Way), reference: Memo 9 }
  - { by: sm:C, in: B-C, do: message.accept }
  - { by: sm:A, do: working.propose, method: normal, lastTrain: "12702" }
  - { by: sm:D, do: message.accept }
  - { by: sm:A, in: A-B, do: working.propose, method: normal }
  - { by: sm:B, in: A-B, do: message.accept }
  - { by: sm:B, in: B-C, do: working.propose, method: normal, lastTrain: "12702" }
  - { by: sm:C, in: B-C, do: message.accept }
  - { by: sm:C, in: C-D, do: working.propose, method: normal, lastTrain: "12702" }
  - { by: sm:D, in: C-D, do: message.accept }
  - { by: sm:A, in: A-B, do: line-clear.ask, train: "12701" }
