from hypothesis import given, settings
from hypothesis import strategies as st

from grader.intake.authors.particulars import read_particulars
from grader.intake.files.lines import lines_of
from grader.intake.reader import Reader
from tests.intake.support import HOMEWORK

READER = Reader(HOMEWORK)
FRAGMENTS = [
    *("\n", "\nЗадача 1\n", "\n2. ", "\nЗадача 6\n", "Ответ: ", "1.1: ", "2.1", "7.1)", "Вариант", "ФИО"),
    *("P", "λ*", "f_2", "(40)", "при t", " = ", "0,5", "1", "²", "1/ч", "вероятность отказа", "\ufffc"),
    *("; ", ", ", "\t", "|", "(", ")", "-", " — ", "\\text{", "}", "**", " или ", "·10^", "б) ", "0"),
    *("внезапный", "ой, ", "\nЗадача 5\n", "\nЗадача 8\n", "e999", " в третьей ", "\n| № | Ответ |\n| "),
]


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=40).map("".join), st.sampled_from(["a.txt", "a.csv"]))
def test_any_text_gives_only_the_variants_own_labels_at_real_places(text, file):
    for document in READER.documents(f"{text}\n".encode(), file):
        assert read_particulars(document).student != ""
        answers, lines = READER.answers(document, 1, file), lines_of(document)
        assert answers.keys() <= {answer.label for answer in HOMEWORK.variants[0].answers}
        for typed in answers.values():
            cell = lines[typed.place.line - 1].cells[max(typed.place.column - 1, 0)]
            assert typed.text and 0 <= typed.place.start <= typed.place.end <= len(cell.text)
