jointcheck: 1
pack: cracks
title: Fatigue cracks in drill pipe and connections, after Babyuk (1990) and Rachkevych (2006)
edition: compiled 2026-12-24
kinds: [tube, rotary-shouldered, string-component]

limits:
  crack.inspection-interval:
    factor: 2
    reference: Half the life of a crack at the detection limit, our own recommendation
    basis: unconfirmed
  crack.design-life: {reference: Half the life of a crack at the detection limit, basis: unconfirmed}
  crack.interval-within-run: {reference: Pipe cannot be inspected in the hole, basis: unconfirmed}
  crack.found: {reference: "No fatigue crack is accepted, as is common practice", basis: unconfirmed}

constants:
  environment: &assumed {value: mud, reference: Assumed where none is given, basis: unconfirmed}
  inspection_method: {<<: *assumed, value: ultrasonic, kinds: [tube, string-component]}
  range_threshold: {<<: *assumed, value: 3 MPa*m^0.5, description: The least range that grows a crack in Babyuk's law.}
  drill_pipe_toughness: {<<: *assumed, value: 70 MPa*m^0.5}
  api_steel_toughness:
    value: 100 MPa*m^0.5
    reference: Babyuk's figure for SAE 4145, assumed for API collars and tool joints
    basis: unconfirmed
  api_steel_yield: {<<: *assumed, value: 689 MPa, description: The least yield strength of API collar steel.}
  scatter_factor:
    value: 15
    description: How far a life may lie either side of the best estimate.
    reference: The scatter of Rachkevych's four full-scale tests, assumed for other parts
    basis: unconfirmed

tables:
  crack_pipe_inspections:
    kinds: [tube, string-component]
    file: inspections.csv
    keys: [inspection_method]
    closed: true
    reference: GSTU 320.02829777.002-95 with its tolerance, as quoted by Rachkevych, Table 1.9
    basis: second-hand
  crack_environments:
    keys: [environment]
    rows: [{environment: air, growth_curve: bs7910-air}, {environment: mud, growth_curve: bs7910-marine}]
    reference: Our choice of curves, which BS 7910 gives for steels of lower strength
    basis: unconfirmed
  crack_growth_curves: {file: growth_curves.csv, keys: [growth_curve], closed: true}
  crack_steels: &babyuk {file: steels.csv, keys: [steel], reference: "Babyuk, Tables 4.2 and 4.3", basis: published}
  crack_steels_in_brine: {<<: *babyuk, file: steels_in_brine.csv, keys: []}  # for reference only
  crack_tube_steels: {<<: *babyuk, kinds: [tube], file: tube_steels.csv}
  crack_calibrations: {kinds: [tube], file: calibrations.csv, keys: [calibration], closed: true}
