"""How many items must all pass a test to show a required survival probability."""

from problem_bank.families.confidence import CONFIDENCE, CONFIDENCE_RULE
from problem_bank.families.system.allocation import LOGARITHM_LINEARISED
from problem_bank.families.system.parallel import SPARES_ROUNDED_DOWN
from problem_bank.kit import Draw, Problem, Text, Work, count, mistake, number, probability, rule

CONFIDENCE_FOR_RISK = mistake(
    "confidence-for-risk",
    "Под логарифмом стоит доверительная вероятность γ, а не риск 1 − γ",
    "The logarithm is taken of the confidence γ, not of the risk 1 − γ",
)
LEVELS_SWAPPED = mistake(
    "survival-and-confidence-swapped",
    "Перепутаны требуемая вероятность безотказной работы и доверительная вероятность",
    "The required survival probability and the confidence are swapped",
)

_REQUIRED = (0.8, 0.85, 0.88, 0.9, 0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.975, 0.98, 0.985, 0.99)


class SuccessRun(Problem):
    id = "plan.success-run"
    title = Text("Объём безотказных испытаний", "The size of a success-run test")
    given = {
        "P": probability("P", "требуемая вероятность безотказной работы", "required survival probability"),
        "confidence": CONFIDENCE,
    }
    rules = (
        rule(
            "0 < P < 1",
            "испытаниями можно подтвердить только вероятность больше 0 и меньше 1",
            "a test can show only a probability above 0 and below 1",
        ),
        CONFIDENCE_RULE,
    )
    steps = {
        "log_risk": number("A", "Находим оба логарифма", "Find both logarithms").signed(),
        "log_survival": number("B").signed(),
        "bound": number(
            "n_0",
            "Они отрицательны, поэтому при делении знак неравенства меняется, и `n` должно быть не меньше "
            "их отношения",
            "They are negative, so dividing turns the inequality round, and `n` must be at least their ratio",
        ),
    }
    answers = {"n": count("n", "наименьшее число испытываемых изделий", "the least number of items to test")}
    wording = Text(
        "Нужно подтвердить с доверительной вероятностью {confidence=}, что вероятность безотказной работы "
        "{item.gen} за заданную наработку не ниже {P=}. Каждое изделие испытывают в течение этой наработки, "
        "независимо от остальных. Требование считают подтверждённым, только если не отказало ни одно.",
        "It must be shown, with the confidence {confidence=}, that a {item} survives its required operating "
        "time with a probability of at least {P=}. Each item is tested for that time, independently of the "
        "others. The requirement is taken as shown only if none fails.",
    )
    step_digits = 6  # n is marked exactly, and a pinned P of 0.999 takes it to thousands

    def draw(self, d: Draw) -> None:
        d.pick("P", _REQUIRED)
        d.pick("confidence", (0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.975, 0.98, 0.99))

    def is_clear(self, w: Work) -> bool:
        return bool(w["n"] >= 8)

    def solve(self, w: Work) -> None:
        w.say(
            "Если бы вероятность безотказной работы была в точности равна $P$, все $n$ изделий выдержали бы "
            "испытания с вероятностью $P^n$. Эта вероятность не должна превышать риска $1 - confidence$:",
            "If the survival probability were only $P$, all $n$ items would pass with probability $P^n$. "
            "That must not exceed the risk $1 - confidence$:",
        )
        w.display("$P^n <= 1 - confidence$,\u2003$n*ln(P) <= ln(1 - confidence)$")
        slips = {CONFIDENCE_FOR_RISK: "ln(confidence)", LEVELS_SWAPPED: "ln(1 - P)"}
        w.step("log_risk", "ln(1 - confidence)", slips=slips)
        w.step(
            "log_survival", "ln(P)", slips={LOGARITHM_LINEARISED: "P - 1", LEVELS_SWAPPED: "ln(confidence)"}
        )
        w.step("bound", "log_risk/log_survival")
        note = Text("Берём наименьшее такое число изделий", "Take the least such number of items")
        w.step("n", "ceil(bound)", note, slips={SPARES_ROUNDED_DOWN: "floor(bound)"})
