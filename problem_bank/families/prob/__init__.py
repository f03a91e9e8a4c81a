from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(10, Text("Теория вероятностей в задачах надёжности", "Probability in reliability problems"))
