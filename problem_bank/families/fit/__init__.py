from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(4, Text("Выбор закона распределения", "Choosing a lifetime law"))
