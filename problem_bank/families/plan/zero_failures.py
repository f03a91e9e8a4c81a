"""A test that the batch passes only with no failure at all."""

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.plan.shared import ACCEPTABLE, ALPHA, ALPHA_RULE, LEVELS, RISKS
from problem_bank.kit import Draw, Problem, Text, Work, count, hours, mistake, number, rounded, rule

ROUNDED_UP = mistake(
    "sample-rounded-up",
    "Число изделий округлено вверх: тогда риск поставщика больше заданного",
    "The number of items is rounded up, which takes the producer's risk over its limit",
)
RISK_FOR_ACCEPTANCE = mistake(
    "risk-for-acceptance",
    "Под логарифмом стоит риск α, а не вероятность приёмки 1 − α",
    "The logarithm is taken of the risk α, not of the probability of acceptance 1 − α",
)


class ZeroFailures(Problem):
    id = "plan.zero-failures"
    title = Text("План испытаний, не допускающий отказов", "A test plan that allows no failure")
    lifetime = ("T0",)
    given = {
        "alpha": ALPHA,
        "T0": ACCEPTABLE.named("приёмочный уровень средней наработки", "acceptable mean time to failure"),
        "t": hours("t", "время испытаний каждого изделия", "test time of each item"),
    }
    rules = (
        ALPHA_RULE,
        rule(
            "-T0*ln(1 - alpha) >= t",
            "время испытаний слишком велико: риск поставщика превышен даже при одном изделии",
            "the test is too long: even one item takes the producer's risk over its limit",
        ),
    )
    steps = {
        "exponent": number("L", "наибольшее допустимое значение `nt/T_0`", "the most that `nt/T_0` may be"),
        "bound": number("n_{max}", "верхняя граница числа изделий", "upper bound on the number of items"),
    }
    answers = {
        "n": count(
            "n",
            "наибольшее число испытываемых изделий, при котором риск поставщика не превышает $alpha$",
            "the largest number of items on test that keeps the producer's risk within $alpha$",
        ),
        "total": hours(
            "t_Σ",
            "суммарная наработка наибольшего допустимого числа изделий при испытаниях без отказов",
            "total operating time of the largest allowed sample in a test with no failure",
        ),
    }
    wording = Text(
        "Из партии {items.gen} отбирают несколько изделий и испытывают каждое в течение {t=}. Партию "
        "принимают, только если не было ни одного отказа. Изделия отказывают независимо, наработка до "
        "отказа распределена по экспоненциальному закону. Приёмочный уровень средней наработки равен {T0=}: "
        "такую партию допустимо забраковать с вероятностью не более {alpha=} (риск поставщика).",
        "A sample is taken from a batch of {items}, and each item is tested for {t=}. The batch is accepted "
        "only if none fails. Items fail independently, and their lives are exponential. The acceptable mean "
        "life is {T0=}: such a batch may be rejected with a probability of at most {alpha=} (the producer's "
        "risk).",
    )

    def draw(self, d: Draw) -> None:
        alpha = d.pick("alpha", (*RISKS, 0.15))
        level = d.pick("T0", (*LEVELS[7:], 4000, 5000, 6000, 8000))
        times = (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 24, 25, 30, 40, 48, 50, 60, 72, 100)
        budget = alpha * level
        d.pick("t", [time for time in times if 6 <= budget / time <= 50] or [rounded(budget / 20, 1)])

    def solve(self, w: Work) -> None:
        w.say(
            "Партию со средней наработкой $T0$ примут, если все $n$ изделий проработают время $t$ без "
            "отказа. Вероятность этого должна быть не меньше $1 - alpha$:",
            "A batch with the mean life $T0$ is accepted if all $n$ items last for $t$. The probability of "
            "that must be at least $1 - alpha$:",
        )
        w.display("$exp(-(n*t/T0)) >= 1 - alpha$")
        slips = {RISK_FOR_ACCEPTANCE: "-ln(alpha)", DECIMAL_LOGARITHM: "-lg(1 - alpha)"}
        logarithm = Text(
            "Логарифмируя, получаем условие `nt/T_0 ≤ L`. Его правая часть",
            "Taking logarithms gives the condition `nt/T_0 ≤ L`. Its right side is",
        )
        w.step("exponent", "-ln(1 - alpha)", logarithm, slips=slips)
        w.step("bound", "exponent*T0/t")
        note = Text(
            "Каждое лишнее изделие увеличивает риск забраковать годную партию, поэтому границу не превышаем",
            "Stay within the bound, since every extra item adds to the risk of rejecting a good batch",
        )
        w.step("n", "floor(bound)", note, slips={ROUNDED_UP: "ceil(bound)"})
        w.step("total", "n*t", Text("Суммарная наработка", "The total operating time"))
