from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(
    9, Text("Анализ видов, последствий и критичности отказов", "Failure modes, effects and criticality")
)
