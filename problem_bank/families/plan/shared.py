"""What both plans start from."""

from problem_bank.kit import hours, probability, rule

ALPHA = probability("α", "риск поставщика", "producer's risk")
ACCEPTABLE = hours("T_0", "приёмочный уровень средней наработки", "acceptable mean time between failures")
ALPHA_RULE = rule("0 < alpha < 1", "риск α должен быть больше 0 и меньше 1", "α must be above 0 and below 1")

RISKS = (0.05, 0.1, 0.2)
LEVELS = (
    200,
    240,
    250,
    300,
    360,
    400,
    450,
    500,
    600,
    700,
    750,
    800,
    900,
    1000,
    1200,
    1500,
    1800,
    2000,
    2400,
    3000,
)
