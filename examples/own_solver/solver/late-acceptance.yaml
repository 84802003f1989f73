_target_: late_acceptance.LateAcceptance
memory: 50
