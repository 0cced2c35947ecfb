jointcheck: 1
pack: casing
title: Casing design factors and make-up windows
edition: compiled 2026-12-24
kinds: [casing]

limits:
  # API tables round a strength to 1000 lbf, a pressure to 10 psi and a torque to 10 ft*lbf.
  casing.body-yield: {factor: 1.6, allowance: &force {max: 500 lbf}, reference: "API TR 5C3, body yield; the factor is common practice", basis: unconfirmed}
  casing.joint-strength: {factor: 1.6, allowance: *force, reference: "API TR 5C3, joint strength; the factor is common practice", basis: unconfirmed}
  casing.burst: {factor: 1.1, allowance: &pressure {max: 5 psi}, reference: "API TR 5C3, internal yield; the factor is common practice", basis: unconfirmed}
  casing.coupling-yield: {factor: 1.1, allowance: *pressure, reference: "API TR 5C3, coupling internal yield; the factor is common practice", basis: unconfirmed}
  casing.collapse: {factor: 1.0, allowance: *pressure, reference: "API TR 5C3, collapse under tension; the factor is common practice", basis: unconfirmed}
  casing.triaxial: {factor: 1.25, reference: "Von Mises yield; the factor is common practice", basis: unconfirmed}
  casing.thread-leak: {factor: 1.1, reference: "API TR 5C3, leak resistance; the factor is our own", basis: unconfirmed}
  casing.coupling-hoop: {reference: Lamé hoop stress below yield, basis: unconfirmed}
  casing.makeup-torque:
    min: min_makeup_torque
    max: max_makeup_torque
    allowance: {min: 5 ft*lbf, max: 5 ft*lbf}
    <<: &makeup {reference: "API RP 5C1, field make-up, recalled", basis: unconfirmed}
  casing.makeup-turns: {<<: *makeup, min: min_makeup_turns, max: max_makeup_turns}
  casing.makeup-position: {<<: *makeup, min: min_makeup_position, max: max_makeup_position}
  casing.fit: {reference: A coupling must be no wider than the hole, basis: unconfirmed}
  casing.sour-service: &sour {reference: "ISO 15156-2, casing grades for sour service, recalled", basis: unconfirmed}

constants:
  min_torque_ratio: {<<: *makeup, value: 0.75, description: The least torque over the optimum.}
  max_torque_ratio: {<<: *makeup, value: 1.25, description: The greatest torque over the optimum.}
  torque_per_pullout: {<<: *makeup, value: 0.01 ft, description: A round thread's optimum torque over its pull-out load.}
  elastic_modulus: &steel {value: 30000000 psi, reference: The usual value for steel, basis: second-hand}
  poisson_ratio: {<<: *steel, value: 0.3}
  steel_density: {<<: *steel, value: 7850 kg/m^3}

ranges:
  mud_density:
    kinds: [well]
    min: 0 kg/m^3
    max: 2300 kg/m^3
    description: from air to a heavy mud
    reference: Our judgement of the fluid in which casing is run
    basis: unconfirmed

tables:
  casing_sour_grades:  # those for any temperature, with the top of each grade's range of yield strength
    <<: *sour
    keys: [grade]
    rows:
      - {grade: H40, greatest_sour_yield: 80 ksi}
      - {grade: J55, greatest_sour_yield: 80 ksi}
      - {grade: K55, greatest_sour_yield: 80 ksi}
      - {grade: M65, greatest_sour_yield: 85 ksi}
      - {grade: L80, aliases: [L80-1], greatest_sour_yield: 95 ksi}
      - {grade: C90, greatest_sour_yield: 105 ksi}
      - {grade: T95, greatest_sour_yield: 110 ksi}
  casing_connections:
    file: connections.csv
    keys: [connection]
    closed: true
    reference: The names used in API Spec 5B and GOST 632
    basis: second-hand
  casing_makeup:
    <<: *makeup
    keys: [thread_form]
    rows:
      - {thread_form: round, turns_short: 0 turns, turns_over: 2 turns, min_makeup_position: -0.25 in, max_makeup_position: 0.25 in}
      - {thread_form: buttress, turns_short: 1 turns, turns_over: 1.875 turns, min_makeup_position: -0.2 in, max_makeup_position: 0.375 in}
