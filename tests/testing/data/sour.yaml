jointcheck: 1
title: A drill string and a casing string in a sour well
well:
  survey: {unit: m, stations: [[0, 0, 0], [300, 0, 0]]}
  mud_density: 1.2 sg
  sour: yes
  hole: [{to: 300 m, diameter: 8.5 in, friction: 0.25}]
strings:
  - id: ds
    kind: drill
    components: [{id: dp, size: 5 in, weight: 19.5 lb/ft, grade: X95}]
    operations: [{id: pull, kind: pick-up}]
  - id: casing
    kind: casing-string
    sections: [{id: all, to: 300 m, connection: BTC, od: 7 in, weight: 26 lb/ft, grade: L80}]
    operations: [{id: set, kind: static}]
