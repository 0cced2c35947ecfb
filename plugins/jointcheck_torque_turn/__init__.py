"""Torque-turn logs: one recorded make-up for each joint, of any kind."""
