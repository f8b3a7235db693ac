# The sample division: the double line from Kazipet to Secunderabad, with Up trains running towards
# Secunderabad. The twelve main-line stations are real, and their km are approximate.
#
# All else is invented: every gate, signal, set of points, station line and neutral section, the
# staff, the boards, the running times, the automatic signalling from Ghatkesar to Secunderabad, the
# intermediate block signals and axle counters, Bibinagar's lack of a crossover, and the single-line
# branch from Bhongir with its two stations.
name: Kazipet to Secunderabad (sample)
railway: South Central Railway
rulebook: scr-2024
timeZone: Asia/Kolkata

stations:
  - { code: KZJ, name: Kazipet Jn, km: 0 }
  - { code: GNP, name: Ghanpur, km: 20 }
  - { code: RGP, name: Raghunathpalli, km: 37 }
  - { code: ZN, name: Jangaon, km: 48 }
  - { code: ALER, name: Aler, km: 62 }
  - { code: WP, name: Wangapalli, km: 72 }
  - { code: BG, name: Bhongir, km: 83 }
  # With no crossover here, single line working covers the stretch BG-GT.
  - { code: BN, name: Bibinagar, km: 96, crossover: false }
  - { code: GT, name: Ghatkesar, km: 108 }
  - { code: CHZ, name: Charlapalli, km: 116 }
  - { code: MLY, name: Maula Ali, km: 122 }
  - { code: SC, name: Secunderabad Jn, km: 127 }
  # The invented branch. Its km run on from Bhongir.
  - { code: BRA, name: Branch Road, km: 94 }
  - { code: BRB, name: Branch End, km: 103 }

# Up trains run from a section's "from" to its "to". A gate's "station" is the one whose SM
# advises it, and its "number" is the one painted on it.
sections:
  - id: KZJ-GNP
    from: KZJ
    to: GNP
    lines: double
    system: absolute
    board: MAIN
    runningMinutes: 13
    gates:
      - { id: LC-4, number: "4", km: 8.6, station: KZJ, interlocked: true }
    # A signal's "station" is the one whose SM works it. An intermediate block signal (ibs) lets a
    # second train from that station follow as far as it.
    signals:
      - { id: KZJ-4, number: S-4, station: KZJ, kind: starter, points: [12A] }
      - { id: KZJ-8, number: S-8, station: KZJ, kind: advanced-starter }
      - { id: KZJ-10, number: S-10, station: KZJ, kind: ibs, km: 8.3, gates: [LC-4] }
      - { id: KZJ-27, number: S-27, station: KZJ, kind: home, points: [14B] }
      - { id: GNP-25, number: S-25, station: GNP, kind: starter, points: [21B] }
      - { id: GNP-21, number: S-21, station: GNP, kind: advanced-starter }
      - { id: GNP-19, number: S-19, station: GNP, kind: ibs, km: 11.2 }
      - { id: GNP-2, number: S-2, station: GNP, kind: home, points: [23A] }
  - id: GNP-RGP
    from: GNP
    to: RGP
    lines: double
    system: absolute
    board: MAIN
    runningMinutes: 11
    gates:
      - { id: LC-12, number: "12", km: 31.2, station: RGP, interlocked: false }
  - id: RGP-ZN
    from: RGP
    to: ZN
    lines: double
    system: absolute
    board: MAIN
    runningMinutes: 8
    gates:
      - { id: LC-17, number: "17", km: 39.8, station: RGP, interlocked: false }
      - { id: LC-21, number: "21", km: 45.3, station: ZN, interlocked: true }
    # The rest is for the printed forms. Where a section lacks it, the SM types it.
    departures:
      - station: RGP
        line: up
        stationLine: "2"
        signals:
          - { kind: starter, number: S-4, points: [12A], gates: [] }
          - { kind: advanced-starter, number: S-8, points: [], gates: [] }
      - station: RGP
        line: down
        stationLine: "2"
        signals:
          - { kind: starter, number: S-4, points: [12A, 14A, 14B], gates: [] }
      - station: ZN
        line: down
        stationLine: "3"
        signals:
          - { kind: starter, number: S-25, points: [21B], gates: [] }
          - { kind: advanced-starter, number: S-21, points: [], gates: [] }
      - station: ZN
        line: up
        stationLine: "3"
        signals:
          - { kind: starter, number: S-25, points: [21B, 23A, 23B], gates: [] }
    admissions:
      - { station: RGP, line: up, stationLine: "3", signalNumbers: [], gates: [] }
      - { station: ZN, line: down, stationLine: "2", signalNumbers: [], gates: [] }
    lastStopSignals:
      - { station: RGP, line: up, number: S-8, km: 37.9 }
      - { station: ZN, line: down, number: S-21, km: 47.1 }
    neutralSections:
      - { line: up, km: 42.6 }
      - { line: down, km: 42.7 }
  - { id: ZN-ALER, from: ZN, to: ALER, lines: double, system: absolute, board: MAIN, runningMinutes: 10 }
  - id: ALER-WP
    from: ALER
    to: WP
    lines: double
    system: absolute
    board: MAIN
    runningMinutes: 7
    gates:
      - { id: LC-28, number: "28", km: 66.1, station: ALER, interlocked: true }
  - id: WP-BG
    from: WP
    to: BG
    lines: double
    system: absolute
    board: MAIN
    runningMinutes: 8
    axleCounters: true
    signals:
      - { id: WP-4, number: S-4, station: WP, kind: starter, points: [12A] }
      - { id: WP-8, number: S-8, station: WP, kind: advanced-starter }
      - { id: WP-27, number: S-27, station: WP, kind: home, points: [14B] }
      - { id: BG-25, number: S-25, station: BG, kind: starter, points: [21B] }
      - { id: BG-21, number: S-21, station: BG, kind: advanced-starter }
      - { id: BG-2, number: S-2, station: BG, kind: home, points: [23A] }
  - id: BG-BN
    from: BG
    to: BN
    lines: double
    system: absolute
    board: MAIN
    runningMinutes: 9
    gates:
      - { id: LC-35, number: "35", km: 91.7, station: BN, interlocked: false }
  - { id: BN-GT, from: BN, to: GT, lines: double, system: absolute, board: MAIN, runningMinutes: 9 }
  - id: GT-CHZ
    from: GT
    to: CHZ
    lines: double
    system: automatic
    board: MAIN
    runningMinutes: 7
    gates:
      - { id: LC-42, number: "42", km: 111.4, station: GT, interlocked: true }
    signals:
      - { id: GT-4, number: S-4, station: GT, kind: starter, points: [12A] }
      - { id: GT-8, number: S-8, station: GT, kind: advanced-starter }
      - { id: GT-27, number: S-27, station: GT, kind: home, points: [14B] }
      - { id: CHZ-25, number: S-25, station: CHZ, kind: starter, points: [21B] }
      - { id: CHZ-21, number: S-21, station: CHZ, kind: advanced-starter }
      - { id: CHZ-2, number: S-2, station: CHZ, kind: home, points: [23A] }
    departures:
      - station: GT
        line: up
        stationLine: "2"
        signals:
          - { kind: starter, number: S-4, points: [12A], gates: [] }
          - { kind: advanced-starter, number: S-8, points: [], gates: [] }
      - station: GT
        line: down
        stationLine: "2"
        signals:
          - { kind: starter, number: S-4, points: [12A, 14A, 14B], gates: [] }
      - station: CHZ
        line: down
        stationLine: "3"
        signals:
          - { kind: starter, number: S-25, points: [21B], gates: [] }
          - { kind: advanced-starter, number: S-21, points: [], gates: [] }
      - station: CHZ
        line: up
        stationLine: "3"
        signals:
          - { kind: starter, number: S-25, points: [21B, 23A, 23B], gates: [] }
    admissions:
      - { station: GT, line: up, stationLine: "3", signalNumbers: [], gates: [] }
      - { station: CHZ, line: down, stationLine: "2", signalNumbers: [], gates: [] }
    lastStopSignals:
      - { station: GT, line: up, number: S-8, km: 108.8 }
      - { station: CHZ, line: down, number: S-21, km: 115.2 }
    neutralSections: []
  - { id: CHZ-MLY, from: CHZ, to: MLY, lines: double, system: automatic, board: MAIN, runningMinutes: 6 }
  - { id: MLY-SC, from: MLY, to: SC, lines: double, system: automatic, board: MAIN, runningMinutes: 7 }
  - id: BRA-BG
    from: BRA
    to: BG
    lines: single
    system: absolute
    board: MAIN
    runningMinutes: 15
    gates:
      - { id: LC-B4, number: "4", km: 88.5, station: BRA, interlocked: false }
    signals:
      - { id: BRA-3, number: S-3, station: BRA, kind: starter, points: ["11"] }
      - { id: BRA-6, number: S-6, station: BRA, kind: home, points: ["11"] }
      - { id: BG-31, number: S-31, station: BG, kind: starter, points: ["25"] }
      - { id: BG-32, number: S-32, station: BG, kind: home, points: ["25"] }
  - { id: BRB-BRA, from: BRB, to: BRA, lines: single, system: absolute, board: MAIN, runningMinutes: 13 }

staff:
  - { id: sm-kzj, name: SM of Kazipet Jn, posts: [sm:KZJ] }
  - { id: sm-gnp, name: SM of Ghanpur, posts: [sm:GNP] }
  - { id: sm-rgp, name: SM of Raghunathpalli, posts: [sm:RGP] }
  - { id: sm-zn, name: SM of Jangaon, posts: [sm:ZN] }
  - { id: sm-aler, name: SM of Aler, posts: [sm:ALER] }
  - { id: sm-wp, name: SM of Wangapalli, posts: [sm:WP] }
  - { id: sm-bg, name: SM of Bhongir, posts: [sm:BG] }
  - { id: sm-bn, name: SM of Bibinagar, posts: [sm:BN] }
  - { id: sm-gt, name: SM of Ghatkesar, posts: [sm:GT] }
  - { id: sm-chz, name: SM of Charlapalli, posts: [sm:CHZ] }
  - { id: sm-mly, name: SM of Maula Ali, posts: [sm:MLY] }
  - { id: sm-sc, name: SM of Secunderabad Jn, posts: [sm:SC] }
  - { id: sm-bra, name: SM of Branch Road, posts: [sm:BRA] }
  - { id: sm-brb, name: SM of Branch End, posts: [sm:BRB] }
  - { id: relief, name: Relieving SM, posts: [sm:GNP, sm:RGP, sm:ZN, sm:ALER] }
  - { id: gate-4, name: Gateman of LC-4, posts: [gate:LC-4] }
  - { id: gate-12, name: Gateman of LC-12, posts: [gate:LC-12] }
  - { id: gate-17, name: Gateman of LC-17, posts: [gate:LC-17] }
  - { id: gate-21, name: Gateman of LC-21, posts: [gate:LC-21] }
  - { id: gate-28, name: Gateman of LC-28, posts: [gate:LC-28] }
  - { id: gate-35, name: Gateman of LC-35, posts: [gate:LC-35] }
  - { id: gate-42, name: Gateman of LC-42, posts: [gate:LC-42] }
  - { id: gate-b4, name: Gateman of LC-B4, posts: [gate:LC-B4] }
  - { id: control, name: Section controller, posts: [controller:MAIN] }
  - { id: inspector, name: Transportation inspector, posts: [inspector:MAIN] }
