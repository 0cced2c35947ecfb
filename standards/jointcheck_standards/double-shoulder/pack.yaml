jointcheck: 1
pack: double-shoulder
title: Thin-walled double-shoulder connections, by Lachinyan and Medvedev (2021)
edition: compiled 2026-12-24
kinds: [double-shoulder]

limits:
  double-shoulder.preload-ratio: &band
    min: 0.60
    max: 0.71
    reference: Our band around the optimum of Lachinyan and Medvedev (2021), Figure 1
    basis: unconfirmed
  double-shoulder.makeup-torque: *band
  double-shoulder.endurance: &table {reference: "Lachinyan and Medvedev (2021), Table 1", basis: published}
  double-shoulder.torque: {reference: Equilibrium with the smaller shoulder at yield, basis: unconfirmed}
  double-shoulder.working-torque: {reference: Common practice against make-up downhole, basis: unconfirmed}
  double-shoulder.gap: &gap {reference: "Lachinyan and Medvedev (2021), equation 9", basis: published}

constants:
  target_preload_ratio: {<<: *table, value: 0.66}
  endurance_ratio: {<<: *table, value: 0.40, description: Endurance limit of a smooth bar over its tensile strength.}
  thread_form: {<<: *table, value: trapezoidal}
  box_notch_factor: {<<: *table, value: 2.8}
  elastic_modulus: {<<: *gap, value: 210000 MPa}
  nose_safety_factor: {<<: *gap, value: 1.2}
  friction:
    value: 0.10
    description: Friction of the reference compound.
    reference: Inferred from the shoulder torques of Lachinyan and Medvedev (2021), Table 1
    basis: unconfirmed
  flank_angle: {value: 0 deg, reference: "A square load flank, which gives the least torque", basis: unconfirmed}
  gap_tolerance:
    value: 0.2
    reference: Our judgement; Lachinyan and Medvedev (2021) find 14 % harmless and 40 % harmful
    basis: unconfirmed

tables:
  double_shoulder_thread_forms:
    <<: *table
    keys: [thread_form]
    rows:
      - {thread_form: trapezoidal, pin_notch_factor: 8.6}
      - {thread_form: rounded-v, pin_notch_factor: 6.3}
