from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(2, Text("Восстанавливаемые изделия", "Repairable items"))
