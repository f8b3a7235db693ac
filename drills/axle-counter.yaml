title: "Resetting an axle counter (SR 3.68.8)"
network: equipped-network.yaml
section: Y-Z
steps:
  - { by: sm:Y, do: train.depart, train: "47101" }
  - { by: sm:Z, do: axle-counter.failed, line: up, reason: Shows occupied behind the train }
  - { by: sm:Y, do: axle-counter.reset, line: up, refused: LINE_OCCUPIED }
  - { by: sm:Z, do: train.arrive, train: "47101" }
  - { by: sm:Y, do: axle-counter.reset, line: up, checks: [], refused: CHECK_MISSING }
  - { by: sm:Y, do: axle-counter.reset, line: up }
  - { by: sm:Y, do: message.accept, refused: WRONG_POST }
  - { by: sm:Z, do: message.accept, checks: [], refused: CHECK_MISSING }
  - { by: sm:Z, do: message.accept }
