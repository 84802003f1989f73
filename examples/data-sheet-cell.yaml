# A cell for `import-board --cell`, which docs/cell.md builds step by step. The robot is made up.
pick_time: 0.15
place_time: 0.15
arms:
  A: &robot
    base: [-0.3, 0.0]
    heading: 90
    elbow: left
    links: [0.25, 0.15]
    reach: [0.155, 0.39]
    shoulder_range: [-132, 132]
    max_speed: [7.33, 12.57]
    acceleration: [61, 105]
    radius: 0.05
    park: [-0.4, 0.17]
  B:
    <<: *robot
    base: [0.3, 0.0]
    elbow: right
    park: [0.4, 0.17]
conveyor: {first: [-0.65, 0.29], pitch: 0.15, workpieces: 9, speed: 0, clearance: 0.15}
feeders:
  - {name: S1, at: [-0.45, 0.19]}
  - {name: S2, at: [-0.35, 0.19]}
  - {name: S3, at: [-0.25, 0.19]}
  - {name: S4, at: [-0.15, 0.19]}
  - {name: S5, at: [0.0, 0.19]}
  - {name: S6, at: [0.15, 0.19]}
  - {name: S7, at: [0.25, 0.19]}
  - {name: S8, at: [0.35, 0.19]}
  - {name: S9, at: [0.45, 0.19]}
