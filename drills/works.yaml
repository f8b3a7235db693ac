title: "A tower car in a traffic block, and a block ticket (T/J 602, SR 5.10.2)"
network: equipped-network.yaml
section: Y-Z
steps:
  - { by: sm:Y, do: works.propose, train: TC/4, vehicle: tower-car, line: up, clearsTo: Y, refused: WRONG_WORKING }
  - { by: controller:MAIN, do: line.block, line: up, km: 25, toKm: 26, cause: Overhead wire renewal }
  - { by: sm:Y, do: works.propose, train: TC/4, vehicle: tower-car, line: up, clearsTo: Y }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Y, do: gate.advise, gate: G3, train: TC/4, direction: up }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Y, do: authority.issue, train: TC/4, gives: { form: T/1708 } }
  - { by: sm:Y, do: train.depart, train: TC/4 }
  - { by: sm:Z, do: block-ticket.propose, train: LE/2, vehicle: light-engine, line: up, reason: Needed at Y, refused: LINE_OCCUPIED }
  - { by: sm:Y, do: train.return, train: TC/4, reason: Work done, refused: NO_AUTHORITY }
  - { by: sm:Y, do: train.pilot-in, train: TC/4, checks: [stopped-at-signal, points-locked, movements-stopped], refused: CHECK_MISSING }
  - { by: sm:Y, do: train.pilot-in, train: TC/4, gives: { form: T/510 } }
  - { by: sm:Y, do: train.return, train: TC/4, reason: Work done }
  - { by: sm:Z, do: message.accept }
  - { by: sm:Z, do: block-ticket.propose, train: "47102", vehicle: passenger, line: up, reason: Running late, refused: WRONG_WORKING }
  - { by: sm:Z, do: block-ticket.propose, train: LE/2, vehicle: light-engine, line: down, reason: Needed at Y, refused: WRONG_WORKING }
  - { by: sm:Z, do: block-ticket.propose, train: LE/2, vehicle: light-engine, line: up, reason: Needed at Y }
  - { by: sm:Y, do: message.accept }
  - { by: sm:Y, do: gate.advise, gate: G3, train: LE/2, direction: down }
  - { by: gate:G3, do: message.accept }
  - { by: sm:Z, do: authority.issue, train: LE/2, gives: { form: T/J 602, wrongLine: true, speedKmph: 15 } }
  - { by: sm:Z, do: train.depart, train: LE/2 }
  - { by: sm:Y, do: train.arrive, train: LE/2, refused: NO_AUTHORITY }
  - { by: sm:Y, do: train.admit, train: LE/2, gives: { form: T/510 } }
  - { by: sm:Y, do: train.arrive, train: LE/2 }
