jointcheck: 1
title: Rods that are loaded near their limits, and a tong's pressure beside the torque
standards: [tongs.pack.yaml]
joints:
  - {id: steel, kind: sucker-rod, size: 3/4 in, steel: S200h, makeup_torque: 800 N*m, max_tension: 65 kN, min_tension: 10 kN, environment: H2S}
  - {id: grade, kind: sucker-rod, size: 3/4 in, grade: D, makeup_torque: 700 N*m, max_tension: 55 kN, min_tension: 10 kN, environment: brine}
  - {id: tong, kind: sucker-rod, size: 3/4 in, grade: D, makeup_torque: 700 N*m, tong_pressure: 7.2 MPa, tong: T1}
