# A made-up torque beside a log, so that the two can be compared.
jointcheck: 1
joints:
  - {id: a, kind: casing, makeup_torque: 12 kN*m, torque_turn_log: ../../../examples/inspection/logs/J-001.csv}
