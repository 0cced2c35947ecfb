jointcheck: 1
pack: torque-turn
title: Torque-turn logs, with windows from the connection's maker
edition: compiled 2026-12-24
kinds: [joint]

limits:
  torque-turn.final-torque:
    <<: &maker {reference: The window given for the connection, basis: company}
    min: final_window_bottom
    max: final_window_top
  torque-turn.shoulder-torque: {<<: *maker, min: min_shoulder_torque, max: max_shoulder_torque}
  torque-turn.delta-turns: {<<: *maker, min: min_delta_turns, max: max_delta_turns}
  torque-turn.yielding:
    <<: &ours {reference: "Our judgement, tried on synthetic curves only", basis: unconfirmed}
    max: 0.08
  torque-turn.hump: {<<: *ours, max: 0.05}
  torque-turn.recorded-torque: *ours

constants:
  greatest_slope_ratio: {<<: *ours, value: 0.25, description: The slope before a clear shoulder over that after it.}
  torque_agreement: {<<: *ours, value: 0.02, description: The share by which a recorded torque may differ from the log.}
