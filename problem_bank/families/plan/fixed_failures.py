"""A test that runs until a set number of failures."""

from bisect import bisect_left
from decimal import Decimal

from problem_bank.declaring.equipment import Role
from problem_bank.families.plan.shared import ACCEPTABLE, ALPHA, ALPHA_RULE, LEVELS, RISKS
from problem_bank.formula.functions import chi2_quantile
from problem_bank.kit import (
    Cells,
    Draw,
    Problem,
    Text,
    UserError,
    Work,
    count,
    hours,
    mistake,
    number,
    probability,
    rule,
)
from problem_bank.numbers import significant

MOST_FAILURES = 1_000_000
MOST_FAILURES_IN_THE_TABLE = 30
NOT_BELOW = Text(
    "браковочный уровень T1 должен быть ниже приёмочного T0", "the rejectable level T1 must be below T0"
)

RISKS_SWAPPED = mistake(
    "risks-swapped",
    "Перепутаны риски поставщика и потребителя",
    "The producer's and the consumer's risks are swapped",
)
HALF_THE_DEGREES = mistake(
    "n-degrees-for-2n",
    "Число степеней свободы принято равным числу отказов, а оно вдвое больше",
    "The degrees of freedom are taken as the number of failures; they are twice that",
)
UPPER_QUANTILE = mistake(
    "upper-quantile-in-threshold",
    "В оценочном нормативе взят квантиль уровня 1 − α, а не α",
    "The threshold uses the quantile of level 1 − α, not α",
)


def least_failures(alpha: Decimal, beta: Decimal, ratio: Decimal, degrees_each: int) -> int:
    """The quantiles draw together as the failures grow, so the search can halve its range."""

    def is_enough(failures: int) -> bool:
        degrees = Decimal(degrees_each * failures)
        return chi2_quantile(1 - beta, degrees) <= ratio * chi2_quantile(alpha, degrees)

    least = 1 + bisect_left(range(1, MOST_FAILURES + 1), True, key=is_enough)
    if least > MOST_FAILURES:
        raise UserError(
            "плану нужно больше миллиона отказов: уровни T0 и T1 слишком близки или риски слишком малы",
            "the plan needs over a million failures: T0 and T1 are too close, or the risks are too small",
        )
    return least


class FixedFailures(Problem):
    id = "plan.fixed-failures"
    title = Text("План испытаний до заданного числа отказов", "A test plan with a fixed number of failures")
    equipment: Role = "machine"
    lifetime = ("T0",)
    given = {
        "alpha": ALPHA,
        "beta": probability("β", "риск потребителя", "consumer's risk"),
        "T0": ACCEPTABLE,
        "T1": hours(
            "T_1", "браковочный уровень средней наработки", "rejectable mean time between failures"
        ).optional(),
        "ratio": number(
            "d", "отношение приёмочного уровня к браковочному", "ratio of the two levels"
        ).optional(),
    }
    one_of = (("T1", "ratio"),)
    rules = (
        ALPHA_RULE,
        rule("beta > 0", "риск β должен быть больше нуля", "β must be above 0"),
        rule("alpha + beta < 1", "сумма рисков должна быть меньше 1", "the risks must add up to less than 1"),
        rule("T1 < T0", *NOT_BELOW),
        rule("ratio > 1", *NOT_BELOW),
    )
    steps = {
        "tried": count("n").each(),
        "degrees": count("2n").each(),
        "upper": number(Text("χ^2(1 - β; 2n)", "χ^2(1 - β, 2n)")).each(),
        "lower": number(Text("χ^2(α; 2n)", "χ^2(α, 2n)")).each(),
        "spread": number("", "отношение", "ratio").each(),
    }
    answers = {
        "n": count(
            "n", "число отказов, до которого ведут испытания", "number of failures at which the test stops"
        ),
        "threshold": hours("C", "оценочный норматив", "acceptance threshold"),
        "total": hours(
            "t_Σ",
            "наименьшая суммарная наработка к концу испытаний, при которой партию принимают",
            "least total operating time at the end of the test that gets the batch accepted",
        ),
    }
    wording = Text(
        "Планируются контрольные испытания партии {items.gen}; наработка между отказами распределена по "
        "экспоненциальному закону. Приёмочный уровень средней наработки на отказ равен {T0=}, а "
        "браковочный[[ — {T1=}]][[ уровень $T1$ задан отношением {ratio=}, где `d = T_0/T_1`]]. Риск "
        "поставщика {alpha=}, риск потребителя {beta=}. Испытания ведут до $n$-го отказа и принимают "
        "партию, если опытная средняя наработка на отказ не меньше оценочного норматива $threshold$. "
        "Норматив назначают так, чтобы риск поставщика был равен $alpha$, а $n$ берут наименьшим, при "
        "котором риск потребителя не превышает $beta$.",
        "An acceptance test is planned for a batch of {items} whose time between failures is exponential. "
        "The acceptable mean time between failures is {T0=}, and the rejectable one[[ is {T1=}]][[, $T1$, "
        "is set by {ratio=}, where `d = T_0/T_1`]]. The producer's risk is {alpha=} and the consumer's is "
        "{beta=}. The test runs to the $n$-th failure, and the batch is accepted if the observed mean time "
        "between failures is at least the threshold $threshold$. The threshold makes the producer's risk "
        "exactly $alpha$, and $n$ is the least number that keeps the consumer's risk within $beta$.",
    )

    def draw(self, d: Draw) -> None:
        d.pick("alpha", RISKS)
        d.pick("beta", RISKS)
        if d.one_of("T1", "ratio") == "ratio":
            d.pick("T0", LEVELS)
            d.between("ratio", 1.5, 3, 0.1)
            return
        low = d.given.get("T1")
        level = d.between("T0", 1.5 * low, 3 * low, 10) if low else d.pick("T0", LEVELS)
        d.between("T1", level / 3, level / 1.5, 50 if level >= 700 else 10 if level >= 100 else level / 20)

    def solve(self, w: Work) -> None:
        alpha, beta = ("beta", "alpha") if w.slips(RISKS_SWAPPED) else ("alpha", "beta")
        each = 1 if w.slips(HALF_THE_DEGREES) else 2
        if "T1" in w:
            w.step("ratio", "T0/T1")
        w.say(
            "Пусть `T` — истинная средняя наработка на отказ. Удвоенная суммарная наработка до $n$-го "
            "отказа, делённая на `T`, имеет распределение `χ^2` с $2*n$ степенями свободы; $chi2(p, k)$ — "
            "его квантиль уровня `p` при `k` степенях свободы. Оба риска выдержаны, если",
            "Let `T` be the true mean time between failures. Twice the total time to the $n$-th failure, "
            "divided by `T`, follows the `χ^2` law with $2*n$ degrees of freedom; $chi2(p, k)$ is its "
            "quantile of level `p` for `k` degrees. Both risks are met if",
        )
        w.display("$chi2(1 - beta, 2*n)/chi2(alpha, 2*n) <= ratio$")
        self._search(w, alpha, beta, each)
        note = Text(
            "При `T = T_0` опытная средняя наработка должна оказаться ниже норматива с вероятностью "
            "$alpha$, отсюда",
            "When `T = T_0`, the observed mean must fall below the threshold with probability $alpha$, so",
        )
        w.step(
            "threshold",
            f"T0*chi2({alpha}, {each}*n)/({each}*n)",
            note,
            slips={UPPER_QUANTILE: "T0*chi2(1 - alpha, 2*n)/(2*n)"},
        )
        w.step("total", "n*threshold")

    def _search(self, w: Work, alpha: str, beta: str, degrees_each: int) -> None:
        least = least_failures(w[alpha], w[beta], w["ratio"], degrees_each)
        w.let("tried", range(max(1, least - 2), least + 2))
        w.let("degrees", f"{degrees_each}*tried")
        w.let("upper", f"chi2(1 - {beta}, degrees)")
        w.let("lower", f"chi2({alpha}, degrees)")
        w.let("spread", "upper/lower")
        w.say(
            "С ростом $n$ отношение квантилей убывает. Подбираем $n$ по таблице, сравнивая это отношение с "
            "{ratio=}:",
            "The ratio of the quantiles falls as $n$ grows. Try values of $n$, and compare it with {ratio=}:",
        )
        met = [spread <= w["ratio"] for spread in w["spread"]]
        verdicts = [Text("выполнено", "met") if is_met else Text("не выполнено", "not met") for is_met in met]
        w.table("tried", "degrees", "upper", "lower", "spread", Cells(Text("Условие", "Condition"), verdicts))
        note = Text(
            "Наименьшее число отказов, при котором условие выполнено", "The least number that meets it"
        )
        w.found("n", w["tried"][met.index(True)], note)

    def is_clear(self, w: Work) -> bool:
        """The printed table must reach n, and three digits of the ratios must settle it."""
        limit = significant(w["ratio"], 3)
        is_close = any(abs(spread - limit) < Decimal("0.007") for spread in w["spread"])
        return bool(4 <= w["n"] <= MOST_FAILURES_IN_THE_TABLE) and not is_close
