"""The four categories of a failure's severity."""

from problem_bank.kit import Cells, Numbered, Option, Statement, Text, count, rule

CATEGORIES = (
    Option("negligible", Text("незначительный", "negligible"), ("I",)),
    Option("marginal", Text("существенный", "marginal"), ("II",)),
    Option("critical", Text("критический", "critical"), ("III",)),
    Option("catastrophic", Text("катастрофический", "catastrophic"), ("IV",)),
)
CONSEQUENCES = (
    Text(
        "качество работы снижается, но задание выполняется в срок",
        "the work is of lower quality, but is done on time",
    ),
    Text("выполнение задания задерживается", "the work is delayed"),
    Text(
        "задание сорвано либо нанесён значительный ущерб оборудованию или окружающей среде",
        "the work is lost, or equipment or the environment is seriously damaged",
    ),
    Text("возникает угроза гибели или тяжёлых травм людей", "people may be killed or badly injured"),
)

SEVERITY = count("", "категория тяжести", "severity category").each()
SEVERITY_RULE = rule(
    "severity <= 4",
    "категория тяжести — целое число от 1 до 4",
    "a severity category is a whole number from 1 to 4",
)


def state_severity_scale(s: Statement) -> None:
    s.table(
        Numbered(Text("Категория", "Category")),
        Cells(Text("Отказ", "Failure"), [category.text for category in CATEGORIES]),
        Cells(Text("Самое тяжёлое из последствий", "The worst of its effects"), CONSEQUENCES),
        across=False,
        caption=Text("Категории тяжести последствий", "Severity categories"),
    )
