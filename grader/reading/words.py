"""Words without their endings, which is all the grammar that reading needs."""

import re

_ENDING = re.compile(
    r"(?<=\w{3})(?:(?:[еиюуя]т|ем|ть)(?:ся)?|[ыи](?:ми|[йехм])|[ое](?:го|му|[йемв])|[ая](?:ми|[яхм])|[ую]ю"
    r"|[аеиоуыьюяй]|ing|ed|es|ly|e|(?<!s)s)$"
)


def stem(word: str) -> str:
    return _ENDING.sub("", word, count=1)
