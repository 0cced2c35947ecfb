jointcheck: 1
title: Drill-collar and tool-joint connections

joints:
  - id: collar
    kind: rotary-shouldered
    service: drill-collar
    connection: NC50
    od: 7 in
    bore: 2 13/16 in
    yield_strength: 100 ksi
    friction_factor: 1.1       # from the thread compound's data sheet
    makeup_torque: 37000 ft-lbf
    working_torque: 15000 ft-lbf
    max_tension: 60 kip
    bending_moment: 12000 ft-lbf
  - id: tool-joint
    kind: rotary-shouldered
    service: tool-joint
    connection: 4-1/2 IF
    od: 6 5/8 in
    bore: 3 1/4 in
    yield_strength: 120 ksi
    makeup_torque: 30000 ft-lbf
    working_torque: 22000 ft-lbf
    max_tension: 450 kip
  - id: ubt-178
    kind: rotary-shouldered
    gost_joint: УБТ-178
    steel: 40ХН2МА-940
    standoff: 2 mm
    shouldering_torque: 20.7 kN*m   # as Babyuk measured on this size: use your own reading
    makeup_torque: 68 kN*m
