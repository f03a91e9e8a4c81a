from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(3, Text("Законы распределения наработки", "Lifetime distributions"))
