"""The order between parts that `after` and `stage` ask for, as a graph of linear size."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from heapq import heapify, heappop, heappush
from itertools import pairwise
from typing import Any, TypeVar

from duoplan.planners.errors import suggest
from duoplan.planners.model.layout import Layout

Value = TypeVar("Value", bound=int | tuple[float, int])
_MOST_LISTED = 12


@dataclass(frozen=True)
class Precedence:
    """Its nodes are the indices of the parts, and then a **gate** between each two stages.

    A gate follows all parts of the lower stage, and precedes all of the higher. That takes an arc
    for each part, where joining the stages directly would take one for each pair.
    """

    parts: int
    before: tuple[tuple[int, ...], ...]
    """[node]: the nodes that come directly before it."""

    def __bool__(self) -> bool:
        """Whether any part must come before another."""
        return any(self.before)

    @cached_property
    def reversed(self) -> "Precedence":
        """With every arc turned round, so that its `before` lists the nodes that follow."""
        following: list[list[int]] = [[] for _ in self.before]
        for node, earlier in enumerate(self.before):
            for other in earlier:
                following[other].append(node)
        return Precedence(self.parts, tuple(map(tuple, following)))

    def sorted_nodes(self, keys: Sequence[float] | None = None) -> list[int]:
        """A topological order. Of the parts that may come next, the one of the lowest key does."""
        gates = len(self.before) - self.parts
        keys = [*(keys or range(self.parts)), *[0.0] * gates]
        waiting, nodes = list(map(len, self.before)), []
        heapify(ready := [(keys[node], node) for node, count in enumerate(waiting) if not count])
        while ready:
            nodes.append(node := heappop(ready)[1])
            for later in self.reversed.before[node]:
                waiting[later] -= 1
                if not waiting[later]:
                    heappush(ready, (keys[later], later))
        return nodes

    @cached_property
    def _nodes_in_order(self) -> list[int]:
        return self.sorted_nodes()

    def running_max(self, values: Sequence[Value]) -> list[Value]:
        """[part]: the greatest of its own value and those of all the parts that must precede it."""
        greatest = dict(enumerate(values))
        for node in self._nodes_in_order:
            inherited = [greatest[other] for other in self.before[node]]
            greatest[node] = max([values[node], *inherited] if node < self.parts else inherited)
        return [greatest[part] for part in range(self.parts)]

    def depths(self) -> list[int]:
        """[part]: the most arcs on a path that leads to it."""
        depths = [0] * len(self.before)
        for node in self._nodes_in_order:
            depths[node] = max((depths[other] + 1 for other in self.before[node]), default=0)
        return depths[: self.parts]

    def first_breach(self, received: Sequence[int]) -> tuple[int, int] | None:
        """In this sequence of all parts, the first that comes too soon, and one that it needs."""
        turn = {part: turn for turn, part in enumerate(received)}
        last_needed = self.running_max([turn[part] for part in range(self.parts)])
        pairs = ((part, received[last_needed[part]]) for part in received)
        return next((pair for pair in pairs if pair[0] != pair[1]), None)


def gated(before: list[tuple[int, ...]], stages: Mapping[int, Any]) -> list[tuple[int, ...]]:
    """The arcs with a new node, a gate, between each two of these parts' stages."""
    members, before = defaultdict(list), before.copy()
    for part, stage in stages.items():
        members[stage].append(part)
    for lower, higher in pairwise(sorted(members)):
        for part in members[higher]:
            before[part] += (len(before),)
        before.append(tuple(members[lower]))
    return before


def find_precedence(layout: Layout) -> Precedence:
    """Raises a ValueError that names the key at fault, if no order can obey the layout."""
    parts, index_of = layout.parts, layout.part_index
    for index, part in enumerate(parts):
        for name in part.after:
            if name not in index_of:
                raise ValueError(
                    f"parts[{index}].after: there is no part {name!r}. {suggest(name, index_of)}"
                )
            if (stage := parts[index_of[name]].stage) > part.stage:
                raise ValueError(
                    f"parts[{index}].after: the order forms a circle: {part.name!r} is after "
                    f"{name!r}, which is after {part.name!r}, as its stage {stage} is above "
                    f"{part.stage}"
                )
    after = [tuple(index_of[name] for name in part.after) for part in parts]
    try:  # No arc leads to a lower stage, so any circle lies within one.
        TopologicalSorter({index: names for index, names in enumerate(after) if names}).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        raise ValueError(
            f"parts[{circle[0]}].after: the order forms a circle: {_listed(layout, circle)}"
        ) from None
    stages = {index: part.stage for index, part in enumerate(parts)}
    return Precedence(len(parts), tuple(gated(after, stages)))


def _listed(layout: Layout, circle: list[int]) -> str:
    first, *names = (repr(layout.parts[index].name) for index in circle)
    if len(names) > _MOST_LISTED:
        names[_MOST_LISTED - 2 : -1] = [f"a chain of {len(names) - _MOST_LISTED + 1:,} more"]
    return f"{first} is after {', which is after '.join(names)}"
