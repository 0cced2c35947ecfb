jointcheck: 1
pack: tongs
tables:
  tong_calibrations:
    rows:
      - {tong: T1, pressure: 2 MPa, torque: 200 N*m}
      - {tong: T1, pressure: 12 MPa, torque: 1200 N*m}
