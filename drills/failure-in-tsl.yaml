title: "Signals fail during TSL and are put right, under Appendix E"
network: equipped-network.yaml
section: Y-Z
rulebook: appendix-e
steps:
  - { by: controller:MAIN, do: line.block, line: up, km: 24, cause: Rail fracture }
  - { by: controller:MAIN, do: working.sanction, method: tsl, line: down, decidedBy: Sr. DOM }
  - { by: sm:Y, do: working.propose, method: tsl, line: down, cause: Rail fracture, source: Patrol memo }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: working.propose, method: signal-failure, cause: Cable cut, refused: NO_SANCTION }
  - { by: controller:MAIN, do: working.sanction, method: signal-failure, decidedBy: Sr. DOM }
  - { by: sm:Y, do: working.propose, method: signal-failure, cause: Cable cut }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: gate.inform, gate: G3 }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Y, do: gate.advise, gate: G3, train: "47102", direction: down }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Z, do: line-clear.ask, train: "47102" }
  - { by: sm:Y, do: line-clear.grant, train: "47102", checks: [reception-clear, movements-stopped, sidings-locked], refused: CHECK_MISSING }
  - { by: sm:Y, do: line-clear.grant, train: "47102", pn: 508 }
  - { by: sm:Z, do: line-clear.confirm, train: "47102" }
  - { by: sm:Z, do: authority.issue, train: "47102", gives: { form: Annexure B, speedKmph: 25, lineClearTicket: true } }
  - { by: sm:Z, do: train.depart, train: "47102" }
  - { by: sm:Z, do: line-clear.ask, train: "47104", refused: LINE_OCCUPIED }
  - { by: controller:MAIN, do: working.sanction, method: failure-ended, decidedBy: Sr. DOM }
  - { by: sm:Y, do: working.propose, method: failure-ended, refused: LINE_OCCUPIED }
  - { by: sm:Y, do: train.arrive, train: "47102" }
  - { by: sm:Y, do: working.propose, method: failure-ended, lastTrain: "47102" }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: working.propose, method: wrong-line }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: gate.inform, gate: G3 }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Y, do: gate.advise, gate: G3, train: "47101", direction: up }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Y, do: line-clear.ask, train: "47101", lastPns: [508] }
  - { by: sm:Z, do: line-clear.grant, train: "47101" }
  - { by: sm:Y, do: line-clear.confirm, train: "47101" }
  - { by: sm:Y, do: authority.issue, train: "47101", gives: { form: Annexure B, speedKmph: 25, wrongLine: true } }
