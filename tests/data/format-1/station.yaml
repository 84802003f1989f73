pick_time: 0.082
place_time: 0.078
sync: step
arms:
  A:
    base: [-0.28, -0.003]
    links: [0.3, 0.26]
    reach: [0.15, 0.52]
    elbow: right
    inertia: [1.459, 0.283]
    torque: [89.034, 23.58]
    heading: 90.0
    park: [-0.53, 0.16]
  B:
    base: [0.28, -0.009]
    links: [0.32, 0.262]
    reach: [0.15, 0.52]
    elbow: right
    inertia: [1.494, 0.253]
    torque: [81.155, 26.019]
    heading: 90.0
    park: [0.53, 0.16]
conveyor:
  first: [-0.52, 0.37]
  pitch: 0.16
  workpieces: 6
  speed: 0.0889
  clearance: 0.29
feeders:
- {name: F1, at: [-0.52, 0.231]}
- {name: F2, at: [-0.32, 0.218]}
- {name: F3, at: [-0.075, 0.248]}
- {name: F4, at: [0.075, 0.219]}
- {name: F5, at: [0.42, 0.191]}
parts:
- {name: P1, feeder: F1, offset: [-0.04, -0.005]}
- {name: P2, feeder: F2, offset: [0.011, 0.033]}
- {name: P3, feeder: F3, offset: [0.037, -0.019]}
- {name: P4, feeder: F4, offset: [0.031, 0.004]}
- {name: P5, feeder: F5, offset: [0.022, -0.008]}
