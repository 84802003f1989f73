pick_time: 0.058
place_time: 0.097
sync: place
arms:
  A:
    base: [-0.75, -0.371]
    links: [0.276, 0.241]
    reach: [0.058, 0.501]
    elbow: left
    heading: 180
    inertia: [2, 0.5]
    torque: [33.4, 83.55]
    max_speed: [1.38, 2.28]
    park: [-0.5532, -0.2353]
  B:
    base: [0.75, -0.376]
    links: [0.267, 0.238]
    reach: [0.08, 0.429]
    elbow: right
    heading: 0
    inertia: [2, 0.5]
    torque: [143.4, 43.85]
    max_speed: [0.66, 1.46]
    park: [1.1552, -0.3037]
conveyor:
  first: [-1.2387, 0]
  pitch: 2.3978
  workpieces: 1
  speed: 0.03164
  clearance: 0.4
feeders:
- name: f0
  at: [-0.8159, -0.3559]
- name: f1
  at: [0.3865, -0.245]
- name: f2
  at: [-0.9086, -0.4076]
- name: f3
  at: [0.861, -0.3119]
- name: f4
  at: [-0.716, -0.7561]
parts:
- name: p0
  feeder: f0
  offset: [-0.1766, -0.0924]
- name: p1
  feeder: f1
  offset: [0.0588, 0]
- name: p2
  feeder: f2
  offset: [-0.1928, 0.0271]
- name: p3
  feeder: f3
  offset: [-0.119, -0.0309]
- name: p4
  feeder: f4
  offset: [0.1584, -0.1099]
- name: p5
  feeder: f0
  offset: [0.0113, 0.0384]
- name: p6
  feeder: f4
  offset: [0.208, -0.0162]
- name: p7
  feeder: f4
  offset: [0.198, -0.0857]
