# An invented line, with its signals. Up trains run W → X → Y → Z, and A → B → C → D.
# B and C have no crossover, so single line working there covers the stretch A-D.
name: Drill division, with signals
rulebook: scr-2024
stations:
  - { code: W, name: Station W, km: 0 }
  - { code: X, name: Station X, km: 9 }
  - { code: Y, name: Station Y, km: 20 }
  - { code: Z, name: Station Z, km: 28 }
  - { code: A, name: Station A, km: 40 }
  - { code: B, name: Station B, km: 47, crossover: false }
  - { code: C, name: Station C, km: 55, crossover: false }
  - { code: D, name: Station D, km: 64 }
sections:
  - id: W-X
    from: W
    to: X
    lines: single
    system: absolute
    board: MAIN
    runningMinutes: 10
    signals:
      - { id: W-5, station: W, kind: starter, points: ['11'] }
      - { id: X-2, station: X, kind: home, points: ['21'] }
  - id: X-Y
    from: X
    to: Y
    lines: double
    system: absolute
    board: MAIN
    runningMinutes: 11
    gates:
      - { id: G1, km: 12.4, station: X, interlocked: false }
      - { id: G2, km: 17.9, station: Y, interlocked: true }
    signals:
      - { id: X-5, station: X, kind: starter, points: ['23', '24'] }
      - { id: X-7, station: X, kind: advanced-starter }
      - { id: X-9, station: X, kind: ibs, km: 15 }
      - { id: Y-1, station: Y, kind: home, points: ['31'], gates: [G2] }
      - { id: Y-8, station: Y, kind: advanced-starter, gates: [G2] }
  - id: Y-Z
    from: Y
    to: Z
    lines: double
    system: automatic
    board: MAIN
    runningMinutes: 8
    gates:
      - { id: G3, km: 23.1, station: Y, interlocked: true }
    signals:
      - { id: Y-5, station: Y, kind: starter, points: ['33'] }
      - { id: Y-7, station: Y, kind: advanced-starter }
      - { id: Z-1, station: Z, kind: home, points: ['41'] }
  - { id: A-B, from: A, to: B, lines: double, system: absolute, board: MAIN, runningMinutes: 7 }
  - { id: B-C, from: B, to: C, lines: double, system: absolute, board: MAIN, runningMinutes: 8 }
  - { id: C-D, from: C, to: D, lines: double, system: absolute, board: MAIN, runningMinutes: 9 }
staff:
  - { id: sm-w, name: SM of W, posts: [sm:W] }
  - { id: sm-x, name: SM of X, posts: [sm:X] }
  - { id: sm-y, name: SM of Y, posts: [sm:Y] }
  - { id: sm-z, name: SM of Z, posts: [sm:Z] }
  - { id: sm-a, name: SM of A, posts: [sm:A] }
  - { id: sm-b, name: SM of B, posts: [sm:B] }
  - { id: sm-c, name: SM of C, posts: [sm:C] }
  - { id: sm-d, name: SM of D, posts: [sm:D] }
  - { id: relief, name: Relieving SM, posts: [sm:W, sm:X, sm:Y] }
  - { id: gate-1, name: Gateman of G1, posts: [gate:G1] }
  - { id: gate-2, name: Gateman of G2, posts: [gate:G2] }
  - { id: gate-3, name: Gateman of G3, posts: [gate:G3] }
  - { id: control, name: Section controller, posts: [controller:MAIN] }
  - { id: inspector, name: Transportation inspector, posts: [inspector:MAIN] }
