"""Why a line of TOML cannot be read, in words for someone who has never heard of TOML."""

from __future__ import annotations

import re
import unicodedata

from problem_bank.text import Text

_STRING = re.compile(r'"(?:\\.|[^"\\])*"|\'[^\']*\'')
_LOOK_LATIN = "АВЕКМНОРСТХаеорсух"
BACKSLASH = Text(
    "Обратная косая черта \\ в двойных кавычках имеет особый смысл. В пути пишите / вместо \\, а другой "
    "текст заключите в одинарные кавычки: '…'.",
    "A backslash has a special meaning in double quotes. In a path write / for \\, and put other text in "
    "single quotes: '…'.",
)
_UNCLOSED = Text("Не закрыта кавычка.", "A quote is not closed.")

# Each is looked for in the line, once its well-formed strings are emptied.
_IN_THE_LINE = (
    (r"[«»“”„‘’″]", Text('Кавычки должны быть прямыми: "…".', 'Quotes must be straight: "…".')),
    (
        r'""[^\s,\]}=.#"]',
        Text(
            "Кавычки внутри текста замените на «ёлочки», а между значениями поставьте запятую.",
            "Change the quotes inside the text to ‘single’ ones, and put a comma between values.",
        ),
    ),
    (r'^[^"]*(""[^"]*)*"[^"]*$', _UNCLOSED),
    (
        r"=\s*\d\d?[./]\d\d?[./]\d{2,4}",
        Text('Дату заключите в кавычки: "01.03.2027".', 'A date needs quotes: "01.03.2027".'),
    ),
    (
        r"(?i)=\s*(?!(?-i:true|false)\b)(true|false|да|нет|yes|no|истина|ложь)\s*($|[,}])",
        Text(
            "Пишите true (да) или false (нет), строчными буквами.", "Write true or false, in small letters."
        ),
    ),
    (r"[−–—]\s*\d", Text("Минус должен быть обычным дефисом: -5.", "A minus must be a plain hyphen: -5.")),
    (
        r"\d\s*[·*×xх]\s*10|\b10\^|\d[еЕ][-+]?\d",
        Text("Степень десяти пишите с латинской e: 2.5e-4.", "Write a power of ten with an e: 2.5e-4."),
    ),
    (
        r"=\s*-?\d+,\d|\d,0\d|[=\[,]\s*-?\.\d",
        Text("Дробную часть отделяйте точкой: 0.95.", "Use a decimal point: 0.95."),
    ),
    (
        r";",
        Text(
            "Значения разделяйте запятой, а не точкой с запятой.", "Part values with commas, not semicolons."
        ),
    ),
    (
        r"[=\[,]\s*-?\d+ \d{3}\b",
        Text("Число пишите без пробелов: 1500.", "Write a number with no spaces: 1500."),
    ),
    (
        r"[=\[,]\s*-?[\d.]+( ?%| +[^\W\d]|[а-я])",
        Text(
            "Число пишите без единицы и знака %, а текст заключите в кавычки.",
            "Write a number with no unit or % sign, and put text in quotes.",
        ),
    ),
    (r"=\s*0\d+\s*($|[,}])", Text("Уберите ноль в начале числа.", "Remove the number's leading zero.")),
    (r"=\s*($|[,}])", Text("После знака = нет значения.", "There is no value after the = sign.")),
    (
        r"=\s*\[?\s*(?!true\b|false\b)[^\W\d]",
        Text("Текст нужно заключить в кавычки.", "Text needs quotes round it."),
    ),
)
_BY_THE_PARSER = (
    (
        r"Cannot overwrite|Duplicate|Cannot mutate|Cannot redefine",
        Text(
            "Этот ключ уже задан выше. Если здесь начинается новая задача, поставьте перед ней строку "
            "[[tasks]].",
            "This key is already set above. If a new task starts here, put the line [[tasks]] before it.",
        ),
    ),
    (
        r"Cannot declare",
        Text(
            "Такой раздел уже есть выше. Каждая задача начинается строкой [[tasks]], в двойных скобках.",
            "This section is already above. Each task starts with [[tasks]], in double brackets.",
        ),
    ),
    (
        r"Unclosed array|Expected '\]",
        Text(
            "В этой строке или выше не закрыта квадратная скобка либо пропущена запятая.",
            "A square bracket is not closed, or a comma is missing, in this line or above.",
        ),
    ),
    (
        r"Unclosed inline|Invalid initial character for a key",
        Text(
            "Фигурные скобки должны закрываться в той же строке, а запятые — стоять только между значениями.",
            "Braces must close in the same line, with commas only between the values.",
        ),
    ),
    (r"Unterminated|Expected ['\"]['\"]|Illegal character", _UNCLOSED),
    (
        r"Expected '='|Invalid statement",
        Text(
            "Строка должна иметь вид «ключ = значение», а примечание — начинаться со знака #.",
            "A line must read key = value, and a remark must start with #.",
        ),
    ),
    (
        r"Expected newline",
        Text(
            "После значения стоит лишнее. Текст заключите в кавычки, список — в квадратные скобки.",
            "Something follows the value. Put text in quotes, and a list in square brackets.",
        ),
    ),
)
_OTHERWISE = Text(
    "Проверьте кавычки, скобки и запятые в этой строке и в предыдущей.",
    "Check the quotes, brackets and commas in this line and the one before.",
)


def cause_of(line: str, column: int, complaint: str) -> Text:
    """`column` is where the parser stopped, and `complaint` is what it said."""
    if re.search(r"Unescaped|hex value|Unicode scalar", complaint):
        return BACKSLASH
    sign = line[column : column + 1]
    if sign and sign not in " \t" and unicodedata.category(sign) in ("Zs", "Cf", "Cc"):
        return Text(
            f"В позиции {column + 1} стоит неразрывный пробел или невидимый знак: сотрите его и наберите "
            "заново.",
            f"At position {column + 1} there is a no-break space or an unseen sign: delete it and type anew.",
        )
    bare = _STRING.sub('""', line).partition("#")[0]
    keys = re.findall(r"(?:^|[{,.])\s*([\w-]+(?: [\w-]+)*)\s*=", bare)
    for name in keys or re.findall(r"^\s*\[+([\w.-]+)\]+\s*$", bare):
        if not name.isascii():
            return _foreign_name(name)
    found = [cause for pattern, cause in _IN_THE_LINE if re.search(pattern, bare)]
    said = [cause for pattern, cause in _BY_THE_PARSER if re.match(pattern, complaint)]
    return next(iter(found + said), _OTHERWISE)


def _foreign_name(name: str) -> Text:
    foreign = [letter for letter in name if not letter.isascii()]
    if all(letter in _LOOK_LATIN for letter in foreign):
        return Text(
            f"В имени «{name}» буква «{foreign[0]}» русская: наберите её латиницей.",
            f'The letter "{foreign[0]}" in "{name}" is Cyrillic: type it in Latin.',
        )
    return Text(
        f'Ключи пишутся латиницей. Если «{name}» — ваше название, заключите его в кавычки: "{name}".',
        f'Keys are in Latin letters. If {name} is a name of your own, put it in quotes: "{name}".',
    )
