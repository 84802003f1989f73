"""SciPy's differential evolution, which knows only points of a cube. `decode` makes them orders."""

from dataclasses import dataclass

from scipy.optimize import differential_evolution

from duoplan.planners import Problem


@dataclass(frozen=True)
class DifferentialEvolution:
    population: int = 10
    recombination: float = 0.05

    def solve(self, problem: Problem) -> None:
        # On a crowded station few points are legal, so it begins with those of legal orders.
        orders = [problem.random_order() for _ in range(self.population)]
        problem.cost(orders[0])  # Decoding may move idle slots, so this one is kept as it is.
        differential_evolution(
            lambda keys: problem.cost(problem.decode(keys)),
            bounds=[(0, 1)] * problem.parts,
            init=[problem.encode(order) for order in orders],
            recombination=self.recombination,
            rng=problem.rng,
            maxiter=10**9,  # It goes on until the budget is spent, or all its points cost the same.
            tol=0,
            polish=False,
        )
