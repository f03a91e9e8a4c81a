"""Total probability and Bayes's formula."""

from itertools import pairwise

from problem_bank.declaring.equipment import Role
from problem_bank.kit import Draw, Numbered, Problem, Statement, Text, Work, mistake, probability, rule

WEIGHTS = probability(r"\P(H_#)", "вероятность режима", "probability of the mode").each()
CHANCES = probability("q_#", "вероятность отказа", "probability of failure").each()
JOINT = probability(
    r"\P(AH_#)",
    "вероятность того, что верна гипотеза `H_#` и произошёл отказ",
    "probability of `H_#` and a failure",
).each()
PLANTS = Numbered(Text("Номер завода", "Plant"))
# Thirds and the like can be typed only to so many digits.
WHOLE = rule(
    "abs(sum(weights) - 1) <= 1e-9",
    "сумма вероятностей weights должна быть равна 1",
    "the weights must add up to 1",
)

EQUAL_WEIGHTS = mistake(
    "hypotheses-equally-likely",
    "Гипотезы приняты равновероятными: их вероятности не учтены",
    "The hypotheses are taken as equally likely: their probabilities are left out",
)
CHANCES_ADDED = mistake(
    "conditional-probabilities-added",
    "Условные вероятности отказа сложены без умножения на вероятности гипотез",
    "The conditional probabilities of failure are added without the probabilities of the hypotheses",
)
NOT_NORMALISED = mistake(
    "bayes-without-denominator",
    "Числитель формулы Байеса не разделён на полную вероятность отказа",
    "The numerator of Bayes's formula is not divided by the total probability of failure",
)
PRIOR_KEPT = mistake(
    "prior-for-posterior",
    "Для повторного отказа взяты исходные вероятности гипотез, а не уточнённые после первого отказа",
    "The second failure is found from the prior probabilities, not from those revised after the first",
)


class Hypotheses(Problem):
    equipment: Role = "machine"
    same_length = (("weights", "q"),)

    def draw(self, d: Draw) -> None:
        """The rarer a hypothesis is, the likelier a failure under it."""
        hypotheses = d.length("weights", "q", low=2, high=4)
        parts = 20 if hypotheses <= 6 else 1000
        cuts = [0, *sorted(d.rng.sample(range(1, parts), hypotheses - 1)), parts]
        d.give("weights", sorted(((end - start) / parts for start, end in pairwise(cuts)), reverse=True))
        percents = d.rng.sample(range(2, max(41, hypotheses + 2)), hypotheses)
        d.give("q", [percent / max(100, 2 * hypotheses) for percent in sorted(percents)])

    def find_joint(self, w: Work) -> None:
        note = Text(
            "По теореме умножения находим вероятность того, что верна гипотеза `H_#` и произошёл отказ",
            "The product rule gives the probability that `H_#` holds and a failure occurs",
        )
        w.step("joint", "weights*q", note, slips={EQUAL_WEIGHTS: "q/count(q)"})


class TotalProbability(Hypotheses):
    id = "prob.total"
    title = Text("Формула полной вероятности", "Total probability")
    given = {"weights": WEIGHTS, "q": CHANCES}
    rules = (WHOLE,)
    steps = {"joint": JOINT}
    answers = {
        "P": probability(
            "P",
            "вероятность безотказной работы за рабочий цикл",
            "probability of a working cycle with no failure",
        ),
        "Q": probability(
            "Q", "вероятность отказа за рабочий цикл", "probability of a failure in a working cycle"
        ),
    }

    def state(self, s: Statement) -> None:
        s.say(
            "Каждый рабочий цикл {item.gen} целиком проходит в одном из режимов `H_#`; в каком именно, "
            "заранее неизвестно. В таблице указаны вероятность каждого режима и вероятность отказа за цикл "
            "в этом режиме.",
            "A {item} spends the whole of a working cycle in one of the modes `H_#`, and which one is not "
            "known in advance. The table shows the probability of each mode, and of a failure during a "
            "cycle in that mode.",
        )
        s.table(Numbered(Text("Номер режима", "Mode")), "weights", "q")

    def solve(self, w: Work) -> None:
        w.say(
            "Пусть `A` — отказ за цикл. Режимы `H_#` несовместны, и один из них обязательно имеет место, то "
            "есть они образуют полную группу гипотез.",
            "Let `A` be a failure during the cycle. Exactly one of the modes `H_#` occurs, so they form a "
            "complete set of hypotheses.",
        )
        self.find_joint(w)
        note = Text(
            "По формуле полной вероятности сумма этих произведений равна вероятности отказа, а безотказная "
            "работа — противоположное событие",
            "By the law of total probability these products add up to the probability of failure, and a "
            "cycle with no failure is the opposite event",
        )
        w.step("P", "1 - sum(joint)", note, slips={CHANCES_ADDED: "1 - sum(q)"})
        w.step("Q", "1 - P")


class Bayes(Hypotheses):
    id = "prob.bayes"
    title = Text("Формула Байеса", "Bayes's formula")
    given = {"weights": WEIGHTS.named("доля завода", "plant's share"), "q": CHANCES}
    rules = (
        WHOLE,
        rule(
            "sum(weights*q) > 0",
            "при таких данных отказ невозможен",
            "these givens make a failure impossible",
        ),
    )
    steps = {
        "joint": JOINT,
        "evidence": probability(r"\P(A)", "Полная вероятность отказа", "The total probability of failure"),
    }
    answers = {
        "posterior": probability(
            r"\P(H_# | A)",
            "вероятность того, что отказавшее изделие выпущено заводом с номером `#`",
            "probability that the failed item came from plant `#`",
        ).each(),
        "Q_next": probability(
            "Q_2",
            "вероятность того, что это же изделие откажет и в следующем цикле",
            "probability that the same item fails in the next cycle too",
        ),
    }

    def state(self, s: Statement) -> None:
        s.say(
            "В таблице для каждого завода, поставляющего {items.acc}, указаны его доля в поставках и "
            "вероятность отказа его изделия за один рабочий цикл. Взятый наугад {item} отказал в первом же "
            "цикле (событие `A`); гипотеза `H_#` состоит в том, что он выпущен заводом с номером `#`. После "
            "ремонта вероятность отказа изделия остаётся прежней и не зависит от исхода прошлых циклов.",
            "For each plant that supplies {items}, the table shows its share of the supply and the "
            "probability that its item fails in one working cycle. A {item} taken at random failed in its "
            "first cycle (event `A`); the hypothesis `H_#` is that it came from plant `#`. After repair an "
            "item's probability of failure is as before, whatever happened in earlier cycles.",
        )
        s.table(PLANTS, "weights", "q")

    def solve(self, w: Work) -> None:
        self.find_joint(w)
        w.step("evidence", "sum(joint)")
        revised = Text(
            "По формуле Байеса вероятность гипотезы после отказа равна её доле в полной вероятности",
            "By Bayes's formula a hypothesis is now as likely as its share of the total probability",
        )
        w.step("posterior", "joint/evidence", revised, slips={NOT_NORMALISED: "joint"})
        w.table(PLANTS, "weights", "q", "joint", "posterior", about="posterior")
        again = Text(
            "Изделие осталось тем же, поэтому в формулу полной вероятности подставляем уточнённые "
            "вероятности гипотез",
            "The item is the same one, so the law of total probability now takes the revised probabilities",
        )
        w.step("Q_next", "sum(posterior*q)", again, slips={PRIOR_KEPT: "evidence"})
