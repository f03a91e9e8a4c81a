from problem_bank.problem import Family
from problem_bank.text import Text

FAMILY = Family(2, Text("Восстанавливаемые изделия", "Repairable items"))
