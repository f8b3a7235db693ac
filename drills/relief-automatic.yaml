title: "Relief from the rear in the automatic system (T/C 912, SR 5.10.2)"
network: equipped-network.yaml
section: Y-Z
steps:
  - { by: sm:Y, do: train.depart, train: "47101" }
  - { by: sm:Y, do: train.depart, train: "47103" }
  - { by: sm:Y, do: train.disabled, train: "47101", km: 26, reason: Traction motor failed }
  - { by: sm:Y, do: train.depart, train: "47105", refused: LINE_OCCUPIED }
  - { by: sm:Y, do: relief.propose, train: LE/1, line: up, clearsTo: Y, refused: LINE_OCCUPIED }
  # The train behind it pushes back, over a gate that must be held afresh.
  - { by: sm:Y, do: train.disabled, train: "47103", km: 24, reason: Stopped behind 47101 }
  - { by: sm:Y, do: train.push-back, train: "47103", reason: To make way for relief, refused: GATE_NOT_CLOSED }
  - { by: sm:Y, do: gate.advise, gate: G3, train: "47103", direction: down }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Y, do: train.push-back, train: "47103", reason: To make way for relief }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: train.return, train: "47103", reason: Pushed back, refused: NO_AUTHORITY }
  - { by: sm:Y, do: train.pilot-in, train: "47103", gives: { form: Pilot-in memo } }
  - { by: sm:Y, do: train.return, train: "47103", reason: Pushed back }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: relief.propose, train: LE/1, line: up, clearsTo: Y }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: authority.issue, train: LE/1, refused: GATE_NOT_CLOSED }
  - { by: sm:Y, do: gate.advise, gate: G3, train: LE/1, direction: up }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Y, do: authority.issue, train: LE/1, gives: { form: T/C 912, speedKmph: 15 } }
  - { by: sm:Y, do: train.depart, train: LE/1 }
  - { by: gate:G3, do: gate.passed, train: LE/1 }
  - { by: gate:G3, do: gate.open, refused: GATE_HELD }
  - { by: sm:Y, do: train.pilot-in, train: LE/1, gives: { form: T/510, speedKmph: 15 } }
  - { by: sm:Y, do: train.return, train: LE/1, reason: Drew the train back }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: train.return, train: "47101", reason: Drawn back by LE/1 }
  - { by: sm:Z, do: message.accept }
  - { by: gate:G3, do: gate.open }
  - { by: sm:Y, do: train.depart, train: "47105" }
