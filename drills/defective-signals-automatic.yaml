title: "Defective signals in the automatic system (SR 9.06)"
network: equipped-network.yaml
section: Y-Z
steps:
  - { by: sm:Y, do: instrument.disconnect, noticeBy: JE (Signal), reason: Overhaul, refused: INVALID }
  - { by: sm:Y, do: signal.defective, signal: Y-7, reason: Will not clear }
  - { by: sm:Y, do: train.depart, train: "47101", refused: NO_AUTHORITY }
  - { by: sm:Y, do: authority.issue, train: "47101", gives: { form: T/369(3b), speedKmph: 10, lineClearTicket: false } }
  - { by: sm:Y, do: train.depart, train: "47101" }
  - { by: sm:Z, do: signal.authorise, signal: Z-1, train: "47101", refused: OUT_OF_ORDER }
  - { by: sm:Z, do: signal.defective, signal: Z-1, reason: Blank }
  - { by: sm:Z, do: signal.authorise, signal: Z-1, train: "47101", checks: [], refused: CHECK_MISSING }
  - { by: sm:Z, do: signal.authorise, signal: Z-1, train: "47101", gives: { form: T/369(3b) } }
  - { by: sm:Z, do: train.arrive, train: "47101" }
