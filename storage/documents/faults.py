"""Why a document cannot be opened."""

from problem_bank.text import Text

DAMAGED = Text("файл повреждён. Попросите прислать его заново", "the file is damaged. Ask for it again")
LOCKED = Text(
    "файл защищён паролем. Попросите прислать его без пароля",
    "the file is locked with a password. Ask for it without one",
)
