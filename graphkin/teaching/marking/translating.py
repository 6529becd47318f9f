"""Units and senses as other languages write them, turned into those that answers are read in."""

from __future__ import annotations

import re

_IN_THE_SENSE = r"(?:(?:dans le|en el|en|no|em|in|nel) )?(?:(?:sens|sentido|senso|verso) )?"
"""`dans le sens `, `en sentido `, or nothing."""
_OF_A_CLOCK = r"(?:(?:de )?las (?:agujas|manecillas) del reloj|[ad]os ponteiros do rel[oó]gio)"
"""`de las agujas del reloj`, `dos ponteiros do relógio`."""
_SENSES = {
    "ccw": (
        r"(?:gegen den|entgegen dem|(?:im )?gegen) ?uhrzeiger(?:sinn)?|linksdrehend|linksherum",
        rf"{_IN_THE_SENSE}(?:anti[- ]?(?:horaire|hor[aá]rio|orario)|trigonom[eé]trique)",
        r"(?:dans le )?sens (?:inverse|contraire) des aiguilles d['’]une montre",
        rf"{_IN_THE_SENSE}contr[aá]rio (?:a |ao )?{_OF_A_CLOCK}",
        r"tegen de (?:wijzers van de )?klok(?: in)?|linksom|(?:in )?tegenwijzerzin",
        r"przeciwn\w+ do (?:ruchu )?wskaz[oó]wek(?: zegara)?",
        r"против (?:хода )?час(?:овой|\.)(?: стрелки| стр\.?)?",
    ),
    "cw": (
        r"(?:im |mit dem )?uhrzeigersinn|rechtsdrehend|rechtsherum",
        rf"{_IN_THE_SENSE}(?:horaire|hor[aá]rio|orario|{_OF_A_CLOCK})",
        r"(?:dans le )?sens des aiguilles d['’]une montre",
        r"met de (?:wijzers van de )?klok mee|rechtsom|(?:in )?wijzerzin",
        r"zgodn\w+ z(?: ruchem wskaz[oó]wek|e wskaz[oó]wkami)(?: zegara)?",
        r"по (?:ходу )?час(?:овой|\.)(?: стрелк[еи]| стр\.?)?",
    ),
}
"""Counter-clockwise comes first, as its words often hold those for clockwise."""
_HEADINGS = {
    "right": r"nach rechts|(?:vers la|à) droite|(?:hacia|a) la derecha|para a direita|(?:verso|a) destra|naar rechts"
    r"|w prawo|вправо|направо",
    "left": r"nach links|(?:vers la|à) gauche|(?:hacia|a) la izquierda|para a esquerda|(?:verso|a) sinistra|naar links"
    r"|w lewo|влево|налево",
    "up": r"nach oben|vers le haut|hacia arriba|para cima|verso l['’]alto|naar boven|omhoog|w górę|do góry|вверх",
    "down": r"nach unten|vers le bas|hacia abajo|para baixo|verso il basso|naar beneden|omlaag|w dół|вниз",
}
"""The words for each heading: `nach rechts`, `vers le haut`."""
_UNITS = {
    r"(?:U|tr|tours|obr|giri|omw|dev|rot)/(?:min|dak)|об/мин|(?<![0-9.,])1/min": "rpm",
    r"Grad|degrés?|grados?|graus?|gradi|graden|stopni[e]?|градус(?:а|ов|ах)?|град": "deg",
    "об": "rev",
    "рад": "rad",
    "мм": "mm",
    "см": "cm",
    "м": "m",
    "кН": "kN",
    "Н": "N",
    "Нм": "N m",
    "кг": "kg",
    r"(?<=/)(?:сек|с)": "s",
    r"(?<=/)мин": "min",
}
"""Each unit's foreign spellings, such as `U/min` or `рад`, with ours. Case matters."""
_NO_LETTER_BEFORE = r"(?<![A-Za-zÀ-ɏЀ-ӿ])"
_NO_LETTER_AFTER = r"(?![A-Za-zÀ-ɏЀ-ӿ])"
"""These two bound a word in Latin or Cyrillic letters. A digit or a Chinese character may touch it."""
_IN_ENGLISH = {"ccw": r"(?:counter|anti)[- ]?clockwise|[ac]cw", "cw": "clockwise|cw"}
SENSE = re.compile(
    "|".join(
        f"(?P<{ours}>{_NO_LETTER_BEFORE}(?:{'|'.join((_IN_ENGLISH[ours], *phrases))}){_NO_LETTER_AFTER})"
        for ours, phrases in _SENSES.items()
    ),
    re.I,
)
"""A sense in any of the languages. The group that matches is named "cw" or "ccw"."""
DIRECTION = (
    r"\b(?:direction|sense|sign|(?:dreh)?richtung|drehsinn|vorzeichen|sens|signe|dirección|signo|direção|sentido|sinal"
    r"|direzione|verso|segno|(?:draai)?richting|kierun\w+|zwrot|направлени\w+|знак)\b|方向"
)
"""A noun for a direction, a sense or a sign: `direction`, `Drehsinn`, `signo`."""
_PLAIN_WORDS = frozenset(("cw", "ccw", "at", "deg", "rad", "rpm", "s", "mm", "cm", "m", "in", "ft", "N", "kN"))
"""Most answers have no word but these. They are passed as they are, which spares trying twenty patterns on each."""
_WORD = r"[^\W\d_]+"
_CYRILLIC_NAME = r"(?<![Ѐ-ӿ])[АВСЕНКМОРТХ]+(?![Ѐ-ӿ])"
"""A word that has only the Cyrillic capitals that look like Latin ones, such as `АВ`."""
_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХ", "ABCEHKMOPTX")


def with_latin_names(text: str) -> str:
    """A text in which the Cyrillic capitals that stand as names are the Latin ones that they look like."""
    return re.sub(_CYRILLIC_NAME, lambda name: name[0].translate(_LOOK_ALIKES), text)


def with_english_units(text: str) -> str:
    """A text with its units in English.

    >>> with_english_units("105 м/с^2")
    '105 m/s^2'
    """
    for foreign, ours in _UNITS.items():
        text = re.sub(f"{_NO_LETTER_BEFORE}(?:{foreign}){_NO_LETTER_AFTER}", ours, text)
    return text


def in_english(answer: str) -> str:
    """An answer with its units, its sense and its direction in English.

    >>> in_english("5,64 рад/с против часовой стрелки")
    '5,64 rad/s ccw'
    """
    if _PLAIN_WORDS.issuperset(re.findall(_WORD, answer)):
        return answer
    for ours, phrases in _SENSES.items():
        answer = re.sub(f"{_NO_LETTER_BEFORE}(?:{'|'.join(phrases)}){_NO_LETTER_AFTER}", ours, answer, flags=re.I)
    for ours, phrases_of_a_way in _HEADINGS.items():
        answer = re.sub(f"{_NO_LETTER_BEFORE}(?:{phrases_of_a_way}){_NO_LETTER_AFTER}", ours, answer, flags=re.I)
    return with_english_units(answer)
