# Forty parts, and arms that must not touch.
# The arms' links, thickness, speeds and accelerations are those of an Epson GX8-C652S, from Epson's
# ROS 2 description of it (github.com/Epson-Robots/epson-robot-ros2). All else is synthetic.
pick_time: 0.08
place_time: 0.08
arms:
  A:
    base: [-0.4, 0.0]
    links: [0.4, 0.25]
    reach: [0.24, 0.63]  # The elbow's range of ±2.57 rad ends at 0.233 m.
    radius: 0.085
    elbow: left
    acceleration: [36.4, 95.9]
    max_speed: [10.05, 11.73]
    park: [-0.6, 0.2]
  B:
    base: [0.4, 0.0]
    links: [0.4, 0.25]
    reach: [0.24, 0.63]  # The elbow's range of ±2.57 rad ends at 0.233 m.
    radius: 0.085
    elbow: right
    acceleration: [36.4, 95.9]
    max_speed: [10.05, 11.73]
    park: [0.6, 0.2]
conveyor:
  first: [-0.72, 0.47]
  pitch: 0.18
  workpieces: 8
  speed: 0.014
  clearance: 0.3
feeders:
- {name: F1, at: [-0.7, 0.33]}
- {name: F2, at: [-0.58, 0.33]}
- {name: F3, at: [-0.46, 0.33]}
- {name: F4, at: [-0.34, 0.33]}
- {name: F5, at: [-0.22, 0.33]}
- {name: F6, at: [-0.08, 0.33]}
- {name: F7, at: [0.0, 0.33]}
- {name: F8, at: [0.08, 0.33]}
- {name: F9, at: [0.22, 0.33]}
- {name: F10, at: [0.34, 0.33]}
- {name: F11, at: [0.46, 0.33]}
- {name: F12, at: [0.58, 0.33]}
- {name: F13, at: [0.7, 0.33]}
parts:
- {name: P1, feeder: F1, offset: [-0.033, 0.037]}
- {name: P2, feeder: F1, offset: [-0.045, 0.016]}
- {name: P3, feeder: F2, offset: [-0.05, -0.02]}
- {name: P4, feeder: F2, offset: [0.06, -0.023]}
- {name: P5, feeder: F2, offset: [0.017, -0.003]}
- {name: P6, feeder: F3, offset: [-0.006, -0.0]}
- {name: P7, feeder: F3, offset: [-0.037, 0.026]}
- {name: P8, feeder: F3, offset: [-0.049, -0.021]}
- {name: P9, feeder: F3, offset: [-0.058, -0.019]}
- {name: P10, feeder: F4, offset: [-0.011, 0.032]}
- {name: P11, feeder: F4, offset: [-0.015, -0.031]}
- {name: P12, feeder: F4, offset: [-0.029, 0.039]}
- {name: P13, feeder: F5, offset: [-0.052, 0.01]}
- {name: P14, feeder: F5, offset: [-0.015, 0.013]}
- {name: P15, feeder: F5, offset: [-0.019, 0.015]}
- {name: P16, feeder: F6, offset: [-0.0, 0.012]}
- {name: P17, feeder: F6, offset: [0.048, 0.007]}
- {name: P18, feeder: F6, offset: [-0.043, -0.035]}
- {name: P19, feeder: F7, offset: [0.054, -0.001]}
- {name: P20, feeder: F7, offset: [-0.037, 0.036]}
- {name: P21, feeder: F7, offset: [0.009, 0.018]}
- {name: P22, feeder: F7, offset: [0.046, -0.017]}
- {name: P23, feeder: F8, offset: [-0.017, 0.03]}
- {name: P24, feeder: F8, offset: [-0.044, 0.021]}
- {name: P25, feeder: F8, offset: [-0.048, 0.015]}
- {name: P26, feeder: F9, offset: [0.024, 0.036]}
- {name: P27, feeder: F9, offset: [0.041, 0.0]}
- {name: P28, feeder: F9, offset: [-0.036, -0.028]}
- {name: P29, feeder: F10, offset: [0.003, 0.001]}
- {name: P30, feeder: F10, offset: [-0.051, 0.032]}
- {name: P31, feeder: F10, offset: [0.001, 0.016]}
- {name: P32, feeder: F10, offset: [-0.034, -0.02]}
- {name: P33, feeder: F11, offset: [-0.059, -0.013]}
- {name: P34, feeder: F11, offset: [-0.028, -0.006]}
- {name: P35, feeder: F11, offset: [-0.015, 0.027]}
- {name: P36, feeder: F12, offset: [0.047, -0.026]}
- {name: P37, feeder: F12, offset: [-0.012, -0.027]}
- {name: P38, feeder: F12, offset: [0.02, 0.038]}
- {name: P39, feeder: F13, offset: [-0.036, 0.021]}
- {name: P40, feeder: F13, offset: [-0.024, -0.039]}
