from problem_bank.problem import Family
from problem_bank.text import Text

FAMILY = Family(3, Text("Законы распределения наработки", "Lifetime distributions"))
