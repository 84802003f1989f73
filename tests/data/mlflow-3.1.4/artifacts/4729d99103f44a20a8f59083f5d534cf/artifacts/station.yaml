pick_time: 0.059
place_time: 0.071
sync: step
arms:
  A:
    base: [-0.28, 0.009]
    links: [0.312, 0.265]
    reach: [0.15, 0.52]
    elbow: left
    inertia: [1.442, 0.219]
    torque: [83.7, 24.4]
    max_speed: [5.53, 6.25]
    heading: 90.0
    park: [-0.532, 0.16]
  B:
    base: [0.28, 0.008]
    links: [0.314, 0.259]
    reach: [0.15, 0.52]
    elbow: left
    inertia: [1.251, 0.222]
    torque: [75.9, 21.5]
    max_speed: [5.86, 7.89]
    heading: 90.0
    park: [0.532, 0.16]
conveyor:
  first: [-0.52, 0.37]
  pitch: 0.237
  workpieces: 4
  speed: 0.176
  clearance: 0.267
feeders:
- {name: F1, at: [-0.496, 0.199]}
- {name: F2, at: [-0.248, 0.227]}
- {name: F3, at: [0.0, 0.2]}
- {name: F4, at: [0.248, 0.233]}
- {name: F5, at: [0.496, 0.226]}
parts:
- {name: P1, feeder: F1, offset: [-0.025, -0.033]}
- {name: P2, feeder: F2, offset: [-0.017, 0.015]}
- {name: P3, feeder: F3, offset: [0.001, 0.02]}
- {name: P4, feeder: F4, offset: [-0.007, -0.008]}
- {name: P5, feeder: F5, offset: [0.041, -0.027]}
