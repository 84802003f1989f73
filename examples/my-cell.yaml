# Metres, seconds, kg·m² and N·m. docs/stations.md explains each key.
pick_time: 0.06
place_time: 0.05
arms:
  A: &arm
    base: [-0.3, 0.0]
    links: [0.3, 0.27]
    reach: [0.15, 0.53]
    radius: 0.04
    elbow: left  # Away from the other arm.
    inertia: [1.2, 0.25]
    torque: [75, 25]
    park: [-0.5, 0.15]
  B:
    <<: *arm
    base: [0.3, 0.0]
    elbow: right
    park: [0.5, 0.15]
conveyor:
  first: [-0.55, 0.36]
  pitch: 0.17
  workpieces: 6
  speed: 0.05
  clearance: 0.25
feeders:
  - {name: resistors, at: [-0.45, 0.22]}
  - {name: capacitors, at: [-0.25, 0.22]}
  - {name: chips, at: [0.0, 0.22]}
  - {name: diodes, at: [0.25, 0.22]}
  - {name: connectors, at: [0.45, 0.22], arms: [B]}
parts:
  - {name: R1, feeder: resistors, offset: [-0.04, 0.02]}
  - {name: R2, feeder: resistors, offset: [0.03, -0.03]}
  - {name: C1, feeder: capacitors, offset: [-0.01, 0.03]}
  - {name: C2, feeder: capacitors, offset: [0.02, 0.0]}
  - {name: U1, feeder: chips}
  - {name: U2, feeder: chips, offset: [-0.03, -0.02]}
  - {name: D1, feeder: diodes, offset: [0.04, 0.03]}
  - {name: D2, feeder: diodes, offset: [0.04, 0.01]}
  - {name: J1, feeder: connectors, offset: [-0.05, 0.0]}
