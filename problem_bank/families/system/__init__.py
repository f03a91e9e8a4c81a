from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(5, Text("Структурная надёжность и резервирование", "System structures and redundancy"))
