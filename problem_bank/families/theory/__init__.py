from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(11, Text("Понятия и вопросы теории", "Concepts and review questions"))
