from hypothesis import given, settings
from hypothesis import strategies as st

from grader.intake.answers.entries import unfolded
from grader.intake.answers.labels import Asked, all_labels
from grader.intake.answers.paper import read_answers
from grader.intake.authors.particulars import read_particulars
from grader.intake.files.formats import plain
from tests.intake.support import HOMEWORK

ASKED, LABELS = Asked(HOMEWORK.variants[0]), all_labels(HOMEWORK)
FRAGMENTS = [
    *("\n", "\nЗадача 1\n", "\n2. ", "\nЗадача 6\n", "Ответ: ", "1.1: ", "2.1", "7.1)", "Вариант", "ФИО"),
    *("P", "λ*", "f_2", "(40)", "при t", " = ", "0,5", "1", "²", "1/ч", "вероятность отказа", "\ufffc"),
    *("; ", ", ", "\t", "|", "(", ")", "-", " — ", "\\text{", "}", "**"),
]


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=40).map("".join), st.booleans())
def test_any_text_gives_only_the_variants_own_labels(text, is_a_table):
    for document in unfolded(plain.read(text, is_a_table), LABELS):
        assert read_particulars(document).student != ""
        answers = read_answers(document.blocks, ASKED)
        assert answers.keys() <= {answer.label for answer in HOMEWORK.variants[0].answers}
        assert all(typed.text for typed in answers.values())
