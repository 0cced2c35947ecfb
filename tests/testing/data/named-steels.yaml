jointcheck: 1
title: A tube known by its steel, and drill pipe known by its size and wall
joints:
  - {id: tube, kind: tube, od: 178 mm, bore: 123 mm, steel: 40KhN2MA-940, axial_stress: 50 MPa, bending_stress: 30 MPa, rotary_speed: 60 rpm, hours_between_inspections: 10 h, crack_depth: 0 mm}
  - {id: pipe, kind: drill-pipe, size: 127 mm, wall: 9.19 mm, grade: G105, measured_wall: 8 mm, measured_od: 126 mm}
