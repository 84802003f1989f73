_target_: differential_evolution.DifferentialEvolution
population: 10
recombination: 0.05
