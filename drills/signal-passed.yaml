title: "Restarting a train that passed a signal at on (SR 3.69.7, SR 3.70.2)"
network: equipped-network.yaml
section: W-X
steps:
  - { by: sm:W, do: train.restart, train: "57301", refused: OUT_OF_ORDER }
  # Past the last stop signal with no Line Clear, it is a danger, and it holds the line.
  - { by: sm:W, do: signal.passed, signal: W-5, train: "57301" }
  - { by: sm:W, do: line-clear.ask, train: "57301", refused: DANGER }
  - { by: sm:W, do: danger.clear }
  - { by: sm:X, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "57302", refused: LINE_OCCUPIED }
  - { by: sm:W, do: train.restart, train: "57301", refused: NO_LINE_CLEAR }
  - { by: sm:W, do: line-clear.ask, train: "57301" }
  - { by: sm:X, do: line-clear.grant, train: "57301" }
  - { by: sm:W, do: line-clear.confirm, train: "57301" }
  - { by: sm:W, do: train.depart, train: "57301", refused: NO_AUTHORITY }
  - { by: sm:W, do: train.restart, train: "57301", checks: [safe-to-restart], refused: CHECK_MISSING }
  - { by: sm:W, do: train.restart, train: "57301", gives: { form: Restart memo, papers: [{ form: T/C 1425, serial: 1 }] } }
  - { by: sm:W, do: train.depart, train: "57301" }
  - { by: sm:X, do: signal.passed, signal: X-2, train: "57301" }
  - { by: sm:X, do: train.arrive, train: "57301", refused: NO_AUTHORITY }
  - { by: sm:X, do: train.restart, train: "57301", gives: { form: Restart memo, papers: [{ form: T/369(3b), serial: 1 }] } }
  - { by: sm:X, do: train.arrive, train: "57301" }
  # One that will not go on is set back.
  - { by: sm:W, do: signal.passed, signal: W-5, train: "57303" }
  - { by: sm:W, do: train.set-back, train: "57303" }
  - { by: sm:X, do: message.accept }
  - { by: sm:W, do: danger.clear }
  - { by: sm:X, do: message.accept }
  - { by: sm:X, do: line-clear.ask, train: "57302" }
