from problem_bank.solving.problem import Family
from problem_bank.text import Text

FAMILY = Family(1, Text("Испытания невосстанавливаемых изделий", "Tests of non-repairable items"))
