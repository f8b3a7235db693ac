/** One small invented line, as a network file and as the sheets that import to the same. */
import { DEFAULT_SETTINGS } from '../import/settings.js';

const NETWORK = `# A lineclear network file. This line is invented: put your own in its place.
# Edit this file, or edit the sheets beside it and run "lineclear import", which writes it anew.
# "lineclear check" lists every fault. docs/server.md has every key, signals included.

name: ${DEFAULT_SETTINGS.name}
# scr-2024, sr-2024 or appendix-e.
rulebook: ${DEFAULT_SETTINGS.rulebook}
timeZone: Asia/Kolkata
# As the forms print it:
# railway: South Central Railway
# Your own figures and wording, in a file that "lineclear rulebook" starts:
# localRules: local-rules.yaml

# Codes and ids are letters, digits and hyphens. km is the distance along the line.
# Add "crossover: false" to a station at which a train cannot change lines.
stations:
  - { code: AAA, name: Station A, km: 0 }
  - { code: BBB, name: Station B, km: 9.5 }
  - { code: CCC, name: Station C, km: 21 }

# A block section lies between two stations. Up trains run from its "from" to its "to".
sections:
  - id: AAA-BBB
    from: AAA
    to: BBB
    lines: double # or single
    system: absolute # or automatic
    board: MAIN # the sections of one controller share a board
    runningMinutes: 8 # a train that takes much longer is overdue
  - id: BBB-CCC
    from: BBB
    to: CCC
    lines: single
    system: absolute
    board: MAIN
    runningMinutes: 12
    # Manned level crossings. "station" is the end whose SM advises the gate. "number" is the one
    # painted on it, and unlike an id it may recur.
    gates:
      - { id: LC-7, number: "7", km: 12.4, station: BBB, interlocked: false }
      - { id: LC-9, number: "9", km: 18.2, station: CCC, interlocked: true }

# A person signs in with their id. A post is sm:STATION, gate:GATE, controller:BOARD or
# inspector:BOARD. Several people may share a post, and one may have several.
staff:
  - { id: sm-a, name: SM of A, posts: [sm:AAA] }
  - { id: sm-b, name: SM of B, posts: [sm:BBB] }
  - { id: sm-c, name: SM of C, posts: [sm:CCC] }
  - { id: relief, name: Relieving SM, posts: [sm:AAA, sm:BBB, sm:CCC] }
  - { id: gate-7, name: Gateman of LC-7, posts: [gate:LC-7] }
  - { id: gate-9, name: Gateman of LC-9, posts: [gate:LC-9] }
  - { id: control, name: Section controller, posts: [controller:MAIN] }
  - { id: inspector, name: Transportation inspector, posts: [inspector:MAIN] }
`;

export const SAMPLES = {
  'network.yaml': NETWORK,
  'stations.csv': `code,name,km
AAA,Station A,0
BBB,Station B,9.5
CCC,Station C,21
`,
  'sections.csv': `id,from,to,lines,system,board,runningMinutes
AAA-BBB,AAA,BBB,double,absolute,MAIN,8
BBB-CCC,BBB,CCC,single,absolute,MAIN,12
`,
  'gates.csv': `section,id,number,km,station,interlocked
BBB-CCC,LC-7,7,12.4,BBB,No
BBB-CCC,LC-9,9,18.2,CCC,Yes
`,
  'staff.csv': `id,name,posts
sm-a,SM of A,sm:AAA
sm-b,SM of B,sm:BBB
sm-c,SM of C,sm:CCC
relief,Relieving SM,sm:AAA sm:BBB sm:CCC
gate-7,Gateman of LC-7,gate:LC-7
gate-9,Gateman of LC-9,gate:LC-9
control,Section controller,controller:MAIN
inspector,Transportation inspector,inspector:MAIN
`,
};
