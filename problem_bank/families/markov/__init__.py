from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(6, Text("Марковские модели и графы состояний", "Markov models and state graphs"))
