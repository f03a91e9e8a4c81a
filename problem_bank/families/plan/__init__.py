from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(8, Text("Планирование контрольных испытаний", "Planning acceptance tests"))
