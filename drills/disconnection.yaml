title: "Disconnecting a block instrument on T/351 (SR 3.68.3)"
network: equipped-network.yaml
section: W-X
steps:
  - { by: sm:W, do: line-clear.ask, train: "57301" }
  - { by: sm:X, do: instrument.disconnect, noticeBy: SSE (Signal), reason: Overhaul, refused: LINE_OCCUPIED }
  - { by: sm:X, do: line-clear.refuse, train: "57301", reason: The instrument is to be disconnected }
  - { by: sm:X, do: instrument.disconnect, noticeBy: SSE (Signal), reason: Overhaul }
  - { by: sm:W, do: line-clear.ask, train: "57301", refused: WRONG_WORKING }
  - { by: sm:X, do: working.propose, method: paper, cause: Instrument disconnected }
  - { by: sm:W, do: message.accept }
  - { by: sm:W, do: line-clear.ask, train: "57301" }
  - { by: sm:X, do: line-clear.grant, train: "57301" }
  - { by: sm:W, do: line-clear.confirm, train: "57301" }
  - { by: sm:W, do: authority.issue, train: "57301", gives: { form: T/C 1425 } }
  - { by: sm:W, do: train.depart, train: "57301" }
  - { by: sm:X, do: train.arrive, train: "57301" }
  - { by: sm:X, do: working.propose, method: normal, lastTrain: "57301", refused: WRONG_WORKING }
  - { by: sm:W, do: instrument.reconnect, noticeBy: SSE (Signal), refused: OUT_OF_ORDER }
  - { by: sm:X, do: instrument.reconnect, noticeBy: SSE (Signal) }
  - { by: sm:X, do: working.propose, method: normal, lastTrain: "57301" }
  - { by: sm:W, do: message.accept }
