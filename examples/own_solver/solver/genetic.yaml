_target_: genetic.Genetic
population: 20
crossover: 0.3
