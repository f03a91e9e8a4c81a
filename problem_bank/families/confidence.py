"""The confidence level, which bounds and plans both take."""

from problem_bank.kit import probability, rule

CONFIDENCE = probability("γ", "доверительная вероятность", "confidence level")
CONFIDENCE_RULE = rule(
    "0 < confidence < 1",
    "вероятность γ должна быть больше 0 и меньше 1",
    "the probability γ must be above 0 and below 1",
)
