pick_time: 0.122
place_time: 0.039
sync: place
arms:
  A:
    base: [-0.16, 0.283]
    elbow: right
    heading: 180
    inertia: [2, 0.5]
    links: [0.162, 0.101]
    park: [-0.3801, 0.273]
    radius: 0.016
    reach: [0.074, 0.224]
    torque: [163.4, 26.0]
  B:
    acceleration: [20.6, 183.6]
    base: [0.16, 0.252]
    elbow: left
    heading: 270
    links: [0.108, 0.108]
    park: [0.2108, 0.2991]
    radius: 0.024
    reach: [0.007, 0.184]
conveyor:
  clearance: 0.0
  first: [-0.2704, 0.16000000000000003]
  pitch: 0.5408
  speed: 1.285e-06
  workpieces: 2
feeders:
- arms: [A]
  at: [-0.13, 0.421]
  name: f0
- at: [0.27, 0.299]
  name: f1
- at: [-0.16, 0.397]
  name: f2
- at: [0.13, 0.299]
  name: f3
- at: [-0.28, 0.397]
  name: f4
- at: [0.01, 0.299]
  name: f5
- arms: [A]
  at: [-0.31, 0.397]
  name: f6
- at: [0.24, 0.299]
  name: f7
- arms: [A]
  at: [-0.3, 0.397]
  name: f8
- at: [0.06, 0.299]
  name: f9
- at: [-0.18, 0.397]
  name: f10
- at: [0.25, 0.299]
  name: f11
- at: [-0.31, 0.397]
  name: f12
- at: [0.24, 0.299]
  name: f13
- at: [-0.15, 0.421]
  name: f14
- arms: [B]
  at: [0.02, 0.299]
  name: f15
- arms: [A]
  at: [-0.34, 0.397]
  name: f16
- at: [0.02, 0.299]
  name: f17
- at: [-0.31, 0.397]
  name: f18
- arms: [B]
  at: [0.14, 0.299]
  name: f19
- at: [-0.12, 0.421]
  name: f20
- arms: [B]
  at: [0.1, 0.323]
  name: f21
- at: [-0.19, 0.397]
  name: f22
- arms: [B]
  at: [0.15, 0.323]
  name: f23
- at: [0.02, 0.397]
  name: f24
- at: [-0.0, 0.299]
  name: f25
- at: [-0.35, 0.397]
  name: f26
- at: [0.09, 0.323]
  name: f27
- at: [-0.26, 0.397]
  name: f28
- at: [0.24, 0.299]
  name: f29
- at: [-0.09, 0.421]
  name: f30
- at: [0.19, 0.299]
  name: f31
- at: [-0.05, 0.421]
  name: f32
- at: [0.06, 0.299]
  name: f33
- at: [-0.14, 0.397]
  name: f34
- at: [0.05, 0.323]
  name: f35
- at: [-0.25, 0.421]
  name: f36
- at: [-0.0, 0.323]
  name: f37
- at: [-0.1, 0.397]
  name: f38
- at: [0.08, 0.299]
  name: f39
- arms: [A]
  at: [-0.04, 0.421]
  name: f40
- arms: [B]
  at: [0.18, 0.323]
  name: f41
- at: [-0.02, 0.421]
  name: f42
- at: [0.11, 0.299]
  name: f43
- at: [-0.29, 0.397]
  name: f44
- at: [0.09, 0.323]
  name: f45
- at: [-0.1, 0.421]
  name: f46
- at: [0.02, 0.299]
  name: f47
- at: [-0.35, 0.397]
  name: f48
- at: [0.22, 0.299]
  name: f49
- at: [-0.05, 0.421]
  name: f50
- at: [0.08, 0.299]
  name: f51
- at: [-0.27, 0.421]
  name: f52
- at: [0.12, 0.299]
  name: f53
- at: [-0.15, 0.421]
  name: f54
- at: [0.12, 0.323]
  name: f55
- at: [-0.31, 0.397]
  name: f56
- arms: [B]
  at: [-0.0, 0.323]
  name: f57
- at: [0.01, 0.397]
  name: f58
- at: [0.09, 0.323]
  name: f59
parts:
- feeder: f0
  name: p0
  offset: [0.003, -0.0022]
- feeder: f1
  name: p1
  offset: [-0.0018, -0.0026]
- feeder: f2
  name: p2
  offset: [-0.0008, 0.0014]
- feeder: f3
  name: p3
  offset: [0.0058, 0.0007]
- feeder: f4
  name: p4
  offset: [-0.0069, -0.002]
- feeder: f5
  name: p5
  offset: [-0.0075, -0.0032]
- feeder: f6
  name: p6
  offset: [0.0011, -0.0021]
- feeder: f7
  name: p7
  offset: [0.0059, -0.0039]
- feeder: f8
  name: p8
  offset: [0.0052, 0.0003]
- feeder: f9
  name: p9
  offset: [0.004, -0.004]
- feeder: f10
  name: p10
  offset: [-0.0067, 0.002]
- feeder: f11
  name: p11
  offset: [-0.0027, 0.0033]
- feeder: f12
  name: p12
  offset: [0.0069, 0.0025]
- feeder: f13
  name: p13
  offset: [0.0074, 0.0012]
- feeder: f14
  name: p14
  offset: [0.0017, -0.0007]
- feeder: f15
  name: p15
  offset: [0.0027, -0.0013]
- feeder: f16
  name: p16
  offset: [-0.0001, 0.0015]
- feeder: f17
  name: p17
  offset: [0.0004, 0.0015]
- feeder: f18
  name: p18
  offset: [0.0075, -0.0037]
- feeder: f19
  name: p19
  offset: [-0.0069, 0.0019]
- feeder: f20
  name: p20
  offset: [0.0056, -0.0027]
- feeder: f21
  name: p21
  offset: [-0.0045, -0.0025]
- feeder: f22
  name: p22
  offset: [0.0074, 0.0034]
- feeder: f23
  name: p23
  offset: [-0.0069, 0.0013]
- feeder: f24
  name: p24
  offset: [-0.0074, -0.0024]
- feeder: f25
  name: p25
  offset: [-0.003, 0.0018]
- feeder: f26
  name: p26
  offset: [0.0042, -0.0031]
- feeder: f27
  name: p27
  offset: [0.0016, -0.0019]
- feeder: f28
  name: p28
  offset: [0.0004, -0.0004]
- feeder: f29
  name: p29
  offset: [-0.0001, -0.0019]
- feeder: f30
  name: p30
  offset: [-0.0002, -0.002]
- feeder: f31
  name: p31
  offset: [0.0025, -0.0025]
- feeder: f32
  name: p32
  offset: [0.0018, 0.0023]
- feeder: f33
  name: p33
  offset: [0.0021, -0.0015]
- feeder: f34
  name: p34
  offset: [-0.003, -0.0015]
- feeder: f35
  name: p35
  offset: [-0.0076, -0.0016]
- feeder: f36
  name: p36
  offset: [0.0027, -0.0009]
- feeder: f37
  name: p37
  offset: [0.0078, 0.0015]
- feeder: f38
  name: p38
  offset: [-0.0078, 0.0019]
- feeder: f39
  name: p39
  offset: [0.0033, 0.0028]
- feeder: f40
  name: p40
  offset: [0.0063, 0.0002]
- feeder: f41
  name: p41
  offset: [-0.0074, -0.0008]
- feeder: f42
  name: p42
  offset: [-0.0072, -0.0014]
- feeder: f43
  name: p43
  offset: [-0.0055, 0.0031]
- feeder: f44
  name: p44
  offset: [0.0053, -0.002]
- feeder: f45
  name: p45
  offset: [0.0039, 0.0031]
- feeder: f46
  name: p46
  offset: [0.0012, -0.0009]
- feeder: f47
  name: p47
  offset: [-0.008, 0.0034]
- feeder: f48
  name: p48
  offset: [0.0048, -0.0016]
- feeder: f49
  name: p49
  offset: [-0.0008, 0.0037]
- feeder: f50
  name: p50
  offset: [0.0041, -0.0005]
- feeder: f51
  name: p51
  offset: [-0.0041, -0.0019]
- feeder: f52
  name: p52
  offset: [0.0071, 0.0011]
- feeder: f53
  name: p53
  offset: [-0.0058, -0.0036]
- feeder: f54
  name: p54
  offset: [-0.0028, 0.0008]
- feeder: f55
  name: p55
  offset: [0.0015, -0.0008]
- feeder: f56
  name: p56
  offset: [-0.0054, 0.0013]
- feeder: f57
  name: p57
  offset: [0.0032, -0.0011]
- feeder: f58
  name: p58
  offset: [0.0075, -0.0034]
- feeder: f59
  name: p59
  offset: [0.0073, -0.0014]
