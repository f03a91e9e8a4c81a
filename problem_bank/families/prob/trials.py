"""The number of failures among like items that fail independently."""

import math
from decimal import Decimal

from problem_bank.families.common_mistakes import NO_COMBINATIONS, UNSCALED_DENSITY, VARIANCE_FOR_SIGMA
from problem_bank.figures.drawing import Drawing
from problem_bank.figures.plot import Curve, plot
from problem_bank.formula.functions import normal_density
from problem_bank.kit import Draw, Problem, Text, Work, count, mistake, number, probability, rule, z_score
from problem_bank.numbers import HALF, to_decimal
from problem_bank.typeset.scope import Scope

MOST_TERMS_WRITTEN_OUT = 10
MOST_FACTORS_WRITTEN_OUT = 1000
PLOTTED_SIZES = range(4, 41)
FAR_TAIL = Decimal("1e-9")
LEAST_VARIANCE_FOR_NORMAL = 9

EXACTLY = probability(
    r"\P_n(m)",
    "вероятность того, что число отказавших изделий равно $m$",
    "probability of exactly $m$ failures",
)
WITHIN_N = rule("m <= n", "отказов больше, чем изделий", "more failures than items")
SITUATION = Text(
    "На объекте {n?установлен|установлены|установлено} {n=:item}. За межремонтный период каждое изделие "
    "отказывает с вероятностью {p=} независимо от остальных; отказавшие изделия не заменяют. Заданное число "
    "отказов за этот период равно {m=}.",
    "A site has {n=:item}. Between overhauls each fails with probability {p=}, independently of the others, "
    "and failed items are not replaced. The number of failures of interest is {m=}.",
)

POWERS_SWAPPED = mistake(
    "bernoulli-powers-swapped",
    "В формуле Бернулли переставлены вероятности отказа и безотказной работы",
    "The probabilities of failure and survival are swapped in Bernoulli's formula",
)
BOUNDARY_LOST = mistake(
    "boundary-count-lost",
    "Не учтён случай, когда отказов ровно m: он входит и в «не более m», и в «не менее m»",
    'The case of exactly m failures is left out: it belongs both to "at most m" and to "at least m"',
)
CUMULATIVE_FOR_DENSITY = mistake(
    "table-of-cdf-for-density",
    "Значение взято из таблицы функции Φ, а не плотности φ",
    "The value is taken from the table of Φ, not of the density φ",
)


def binomial_sum(n: Decimal, p: Decimal, counts: range) -> Decimal:
    """The probability of one count, or of a whole tail, where there is too much to write out."""
    from scipy.stats import binom

    trials, first, last = int(n), counts[0], counts[-1]
    if p > HALF:  # a float holds 1 − p better than it holds such a p
        p, first, last = 1 - p, trials - last, trials - first
    law = binom(trials, float(p))
    return to_decimal(
        float(law.pmf(first) if first == last else law.sf(first - 1) if first else law.cdf(last))
    )


class Trials(Problem):
    lifetime = ("4000/p",)  # overhauls are some 4000 hours apart
    given = {
        "n": count("n", "число изделий", "items"),
        "p": probability("p", "вероятность отказа одного изделия", "probability that one item fails"),
        "m": count("m", "число отказов", "failures").or_zero(),
    }


class Bernoulli(Trials):
    id = "prob.bernoulli"
    title = Text("Формула Бернулли", "Bernoulli's formula")
    rules = (WITHIN_N,)
    steps = {
        "fewer": probability(
            r"\P_n(k < m)",
            "Вероятность того, что отказов меньше $m$",
            "The probability of fewer than $m$ failures",
        ),
        "more": probability(
            r"\P_n(k > m)",
            "Вероятность того, что отказов больше $m$",
            "The probability of more than $m$ failures",
        ),
    }
    answers = {
        "exactly": EXACTLY,
        "at_most": probability(
            r"\P_n(k ≤ m)",
            "вероятность того, что число отказавших изделий `k` не больше $m$",
            "probability that the number of failures `k` is at most $m$",
        ),
        "at_least": probability(
            r"\P_n(k ≥ m)",
            "вероятность того, что число отказавших изделий `k` не меньше $m$",
            "probability that the number of failures `k` is at least $m$",
        ).or_zero(),
    }
    wording = SITUATION

    def draw(self, d: Draw) -> None:
        d.settle("p")
        # Enough items for the pinned m, and for a failure to be likely at the pinned p.
        least = max(2 * d.given.get("m", 0), 0.5 / (d.given.get("p") or 1))
        items = d.between("n", max(6, least), max(20, 4 * least), 10 if least >= 50 else 1)
        typical = min(max(d.given.get("m", 2), 1) / items, 0.5)
        step = 10.0 ** min(-2, math.floor(math.log10(typical)) - 1) if items > 20 else 0.01
        mean = items * d.between("p", 0.4 * typical, 1.5 * typical, step)
        d.between("m", max(1, mean - 1), min(items - 1, mean + 2))

    def solve(self, w: Work) -> None:
        n, m = int(w["n"]), int(w["m"])
        w.say(
            "Изделия отказывают независимо и с одной и той же вероятностью, поэтому применима формула "
            "Бернулли. Число сочетаний в ней показывает, сколькими способами можно выбрать отказавшие "
            "изделия.",
            "The items fail independently and with one probability, so Bernoulli's formula applies. Its "
            "binomial coefficient counts the ways to choose the items that fail.",
        )
        if min(m, n - m) <= MOST_FACTORS_WRITTEN_OUT:
            w.step("exactly", self._term(w, "m"))
        else:
            w.display(f"$exactly = {self._term(w, 'm')}$")
            w.found("exactly", binomial_sum(w["n"], w["p"], range(m, m + 1)))
        side = self._side_to_sum(w)
        counts = range(m) if side == "fewer" else range(m + 1, n + 1)
        self._find_sum(w, side, counts)
        if side == "fewer":
            w.step("at_most", "fewer + exactly", slips={BOUNDARY_LOST: "fewer"})
        else:
            w.step("at_most", "1 - more", slips={BOUNDARY_LOST: "1 - more - exactly"})
        note = Text(
            "Событие «не меньше $m$» складывается из двух: «больше $m$» (оно противоположно событию «не "
            "больше $m$») и «ровно $m$»",
            '"At least $m$" is "more than $m$" (the opposite of "at most $m$") or "exactly $m$"',
        )
        beyond = "1 - fewer - exactly" if side == "fewer" else "more"
        if m:
            w.step("at_least", "1 - at_most + exactly", note, slips={BOUNDARY_LOST: beyond})
        else:
            certain = Text(
                "Число отказов не бывает меньше нуля, поэтому событие «не меньше $m$» достоверно",
                'The number of failures is never below zero, so "at least $m$" is certain',
            )
            w.found("at_least", 1, certain, slips={BOUNDARY_LOST: 1 - w["exactly"]})
        if n in PLOTTED_SIZES:
            w.figure(_stems, Text("Распределение числа отказов", "The distribution of failures"))

    @staticmethod
    def _term(w: Work, k: str) -> str:
        ways = "" if w.slips(NO_COMBINATIONS) else f"binom(n, {k})*"
        fails, lasts = ("(1 - p)", "p") if w.slips(POWERS_SWAPPED) else ("p", "(1 - p)")
        return f"{ways}{fails}^{k}*{lasts}^(n - {k})"

    @staticmethod
    def _side_to_sum(w: Work) -> str:
        """The shorter side, as on paper; but a far tail is summed itself: 1 − the rest would lose it."""
        n, p, m = w["n"], w["p"], w["m"]
        is_short = min(m, n - m) <= MOST_TERMS_WRITTEN_OUT
        if is_short and w.compute("binom(n, m)*p^m*(1 - p)^(n - m)") > FAR_TAIL:
            return "fewer" if m <= n - m else "more"
        return "fewer" if m <= n * p else "more"

    def _find_sum(self, w: Work, side: str, counts: range) -> None:
        if not counts:
            w.found(side, 0)
        elif len(counts) > MOST_TERMS_WRITTEN_OUT:
            limits = "0, m - 1" if side == "fewer" else "m + 1, n"
            w.say(
                "Слагаемых много, поэтому следующую сумму вычисляем на компьютере:",
                "The next sum has many terms, so it is left to a computer:",
                about=side,
            )
            w.display(f"${side} = sum({self._term(w, 'k')}, k, {limits})$", about=side)
            w.found(side, binomial_sum(w["n"], w["p"], counts))
        else:
            names = [f"term_{k}" for k in counts]
            w.say(
                "По той же формуле находим остальные нужные вероятности:",
                "The same formula gives the other probabilities that are needed:",
                about=side,
            )
            for k, name in zip(counts, names, strict=True):
                w.step(name, self._term(w, str(k)), quantity=probability(rf"\P_n({k})"))
            w.step(side, " + ".join(names))


class DeMoivre(Trials):
    id = "prob.de-moivre"
    title = Text("Локальная теорема Муавра — Лапласа", "The local de Moivre–Laplace theorem")
    rules = (
        WITHIN_N,
        rule("0 < p < 1", "вероятность p должна быть больше 0 и меньше 1", "p must be above 0 and below 1"),
        rule(
            "phi((m - n*p)/sqrt(n*p*(1 - p))) <= sqrt(n*p*(1 - p))",
            "np(1 − p) слишком мало: приближение даёт вероятность больше 1",
            "np(1 − p) is too small: the approximation gives a probability above 1",
        ),
    )
    steps = {
        "mean": number(
            "a", "Математическое ожидание числа отказов", "The expected number of failures"
        ).exact(),
        "sigma": number(
            "σ",
            "Среднее квадратическое отклонение числа отказов",
            "The standard deviation of the number of failures",
        ),
        "z": z_score("z", "Нормированное отклонение", "The standardised deviation"),
    }
    answers = {"exactly": EXACTLY}
    wording = Text(
        f"{SITUATION.ru} Воспользуйтесь локальной теоремой Муавра — Лапласа.",
        f"{SITUATION.en} Use the local de Moivre–Laplace theorem.",
    )

    def draw(self, d: Draw) -> None:
        failures, chance = d.given.get("m"), d.pick("p", (0.05, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3))
        low, high = (0.85 * failures / chance, 1.15 * failures / chance) if failures else (150, 1200)
        items = d.between("n", low, high, 10 if failures else 50)
        mean, variance = items * chance, items * chance * (1 - chance)
        shift = d.rng.choice((-1, 1)) * d.rng.uniform(0.3, 2) * math.sqrt(variance)
        d.give("m", round(mean + shift))
        d.prefer(variance >= LEAST_VARIANCE_FOR_NORMAL)

    def solve(self, w: Work) -> None:
        w.say(
            "При большом числе изделий считать по формуле Бернулли трудно, и биномиальное распределение "
            "заменяют нормальным с теми же математическим ожиданием и дисперсией.",
            "With many items Bernoulli's formula is hard to compute, so the binomial law is replaced by the "
            "normal one with the same mean and variance.",
        )
        w.step("mean", "n*p")
        w.step("sigma", "sqrt(n*p*(1 - p))", slips={VARIANCE_FOR_SIGMA: "n*p*(1 - p)"})
        w.step("z", "(m - mean)/sigma")
        note = Text(
            "Плотность $phi(z)$ берём из таблицы; она чётна, поэтому знак $z$ роли не играет",
            "Take the density $phi(z)$ from its table; it is even, so the sign of $z$ does not matter",
        )
        cumulative = "(Phi(abs(z)) - 0.5)" if w.conventions.laplace == "centred" else "Phi(z)"
        slips = {UNSCALED_DENSITY: "phi(z)", CUMULATIVE_FOR_DENSITY: f"{cumulative}/sigma"}
        w.step("exactly", "phi(z)/sigma", note, slips=slips)
        if w.compute("n*p*(1 - p)") < LEAST_VARIANCE_FOR_NORMAL:
            w.say(
                "Здесь $n*p*(1 - p) < 9$, поэтому приближение грубое.",
                "Here $n*p*(1 - p) < 9$, so the approximation is rough.",
            )
        w.figure(
            _bell, Text("Нормальное приближение; отмечено {m=}", "The normal approximation, with {m=} marked")
        )


def _stems(scope: Scope) -> Drawing:
    n, p = int(scope["n"]), float(scope["p"])
    heights = [math.comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)]
    stems = [Curve([k, k], [0, height]) for k, height in enumerate(heights)]
    # Without its dot, the stem of no failures would be lost on the axis.
    dots = [Curve([k], [height], markers=True) for k, height in enumerate(heights)]
    return _distribution_plot(scope, *stems, *dots)


def _bell(scope: Scope) -> Drawing:
    mean, sigma, m, height = (scope[name] for name in ("mean", "sigma", "m", "exactly"))
    scores = [z for z in (Decimal(tenth) / 10 for tenth in range(-35, 36)) if mean + z * sigma >= 0]
    bell = Curve([mean + z * sigma for z in scores], [normal_density(z) / sigma for z in scores])
    marked = Curve([m, m], [0, height], dashed=True), Curve([m], [height], markers=True)
    return _distribution_plot(scope, bell, *marked)


def _distribution_plot(scope: Scope, *curves: Curve) -> Drawing:
    return plot(scope, scope.prose("`k`"), scope.prose(r"`\P_n(k)`"), *curves)
