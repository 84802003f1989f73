format: 2
name: kept
based_on: tandem
tuned_for:
  train:
  - cell-20
  test:
  - tiny-moving
  budget:
    moves: 200
solver:
  _target_: duoplan.planners.solvers.tandem.Tandem
  threads: 1
  extra_steps: null
  temperatures:
    start: 0.45915567601391105
    warm: 0.1178567178209689
    plateau: 0.05185382803162988
    cool: 0.0012287964591654976
    end: 0.0010763535486786949
  shares:
    any_part: 0.22
    nearby_part: 0.10157518323294855
    other_arm: 0.22607654353754955
    steps: 0.1451480750327662
    arm_blocks: 0.33333439088552397
    blocks: 0.16895869637995095
    far_blocks: 0.22174672728839803
    run_share: 0.01390002908757888
  ladder:
    rungs: 3
    spacing: 5.293038468918391
    cooling: 302.9806089729626
