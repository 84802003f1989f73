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
  misses: 0.04
  temperatures:
    start: 0.7
    warm: 0.24
    plateau: 0.06
    cool: 0.009
    end: 0.001
  shares:
    any_part: 0.15
    close_part: 0.08
    nearby_part: 0.2
    other_arm: 0.2
    steps: 0.1
    arm_blocks: 0.09
    blocks: 0.17
    far_blocks: 0.08
    run_share: 0.2
  scouts:
    share: 0.3
    length: 30
  ladder:
    rungs: 4
    spacing: 2.5
    cooling: 400
