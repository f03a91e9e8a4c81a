from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(7, Text("Постепенные отказы и износ", "Gradual failures and wear"))
