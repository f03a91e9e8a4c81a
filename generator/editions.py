"""A folder that is built again goes on with the edition of the question pools that it began with."""

from __future__ import annotations

from dataclasses import replace

from generator.plan import Plan, PlannedTask
from storage.issued import Issued


def continuing(plan: Plan, earlier: Issued | None) -> Plan:
    """Then the same seed gives the same questions again, however the pools have grown."""
    if earlier is None or plan.assignment.file.seed not in (None, earlier.seed):
        return plan
    editions = {
        (position, task.type): task.given.get("edition", 1)
        for variant in earlier.variants
        for position, task in enumerate(variant.tasks)
    }

    def continued(position: int, task: PlannedTask) -> PlannedTask:
        requests = [
            replace(each, edition=editions.get((position, each.problem.id))) for each in task.requests
        ]
        return replace(task, requests=requests)

    return replace(plan, tasks=[continued(position, task) for position, task in enumerate(plan.tasks)])
