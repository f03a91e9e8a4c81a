"""Ways to guess a quiz question from the look of its options, knowing nothing of the subject."""

import re
from difflib import SequenceMatcher

HEDGES = r"\b(только|всегда|никогда|люб\w+|вс[её]|всех|обязательно|only|always|never|any|all|every)\b"


def words(text):
    return set(re.findall(r"\w+", text.lower()))


def stems(text):
    return {word[:5] for word in words(text) if len(word) > 3}


def trigrams(text):
    return {text[start : start + 3] for start in range(len(text))}


def overlap(parts):
    return lambda a, b: len(parts(a) & parts(b)) / (len(parts(a) | parts(b)) or 1)


def likeness(alike):
    return lambda option, others, question: sum(alike(option, other) for other in others)


MEASURES = {
    "letters": lambda option, others, question: len(option),
    "words": lambda option, others, question: len(option.split()),
    "alphabet": lambda option, others, question: sum(other < option for other in others),
    "like the others in words": likeness(overlap(words)),
    "like the others in shared words": likeness(lambda a, b: len(words(a) & words(b))),
    "like the others in trigrams": likeness(overlap(trigrams)),
    "like the others in sequence": likeness(lambda a, b: SequenceMatcher(None, a, b).ratio()),
    "like the question": lambda option, others, question: len(stems(option) & stems(question)),
    "sweeping words": lambda option, others, question: len(re.findall(HEDGES, option)),
}


def hits(measure, question, options, right):
    """How often the highest and the lowest by `measure` are right, ties being broken by a coin."""
    scores = [
        round(measure(option, [other for other in options if other != option], question), 9)
        for option in options
    ]
    return [(scores[right] == best) / scores.count(best) for best in (max(scores), min(scores))]
