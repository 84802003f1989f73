pick_time: 0.072
place_time: 0.071
sync: step
arms:
  A:
    base: [12.195, -7.69]
    links: [0.396, 0.242]
    reach: [0.174, 0.619]
    elbow: left
    heading: 90
    inertia: [2, 0.5]
    torque: [96.0, 32.75]
    park: [12.697, -7.391]
  B:
    base: [12.805, -7.708]
    links: [0.368, 0.247]
    reach: [0.141, 0.597]
    elbow: right
    heading: 90
    inertia: [2, 0.5]
    torque: [94.6, 29.25]
    park: [12.4542, -7.7827]
conveyor:
  first: [11.7093, -7.25]
  pitch: 0.5731
  workpieces: 3
  speed: 0.05506
  clearance: 0.5731
feeders:
- name: f0
  at: [11.895, -8.024]
  arms: [A]
- name: f1
  at: [13.13, -8.009]
  arms: [B]
- name: f2
  at: [12.245, -8.024]
  arms: [A]
- name: f3
  at: [12.605, -8.009]
- name: f4
  at: [12.22, -7.964]
- name: f5
  at: [12.48, -7.949]
- name: f6
  at: [11.92, -8.024]
- name: f7
  at: [13.005, -7.949]
- name: f8
  at: [12.445, -7.964]
- name: f9
  at: [12.405, -7.949]
- name: f10
  at: [12.42, -8.024]
- name: f11
  at: [12.98, -7.949]
- name: f12
  at: [12.045, -8.024]
parts:
- name: p0
  feeder: f0
  offset: [0.0634, -0.0407]
- name: p1
  feeder: f1
  offset: [-0.1636, 0.0547]
- name: p2
  feeder: f2
  offset: [-0.0427, -0.0033]
- name: p3
  feeder: f3
  offset: [-0.0451, 0.003]
- name: p4
  feeder: f4
  offset: [-0.0038, 0.035]
- name: p5
  feeder: f5
  offset: [-0.0461, 0.014]
- name: p6
  feeder: f6
  offset: [-0.1142, 0.105]
- name: p7
  feeder: f7
  offset: [0.1123, -0.0723]
- name: p8
  feeder: f8
  offset: [-0.1066, 0.0626]
- name: p9
  feeder: f9
  offset: [-0.0627, 0.0572]
- name: p10
  feeder: f10
  offset: [0.0179, 0.0753]
- name: p11
  feeder: f11
  offset: [0.2094, -0.0668]
- name: p12
  feeder: f12
  offset: [-0.1087, 0.0874]
- name: p13
  feeder: f12
  offset: [-0.1091, -0.0622]
- name: p14
  feeder: f3
  offset: [0.1069, -0.0745]
- name: p15
  feeder: f10
  offset: [-0.216, -0.1065]
- name: p16
  feeder: f7
  offset: [0.1878, -0.0992]
- name: p17
  feeder: f11
  offset: [0.0252, -0.084]
- name: p18
  feeder: f10
  offset: [-0.129, -0.0769]
- name: p19
  feeder: f1
  offset: [0.0936, 0.0551]
- name: p20
  feeder: f7
  offset: [0.0046, 0.0778]
- name: p21
  feeder: f11
  offset: [0.0368, -0.0221]
- name: p22
  feeder: f7
  offset: [0.1033, -0.0899]
- name: p23
  feeder: f6
  offset: [-0.2048, -0.0414]
