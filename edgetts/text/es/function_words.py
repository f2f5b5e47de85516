"""The small words, which lean on their neighbours."""

from edgetts.text.items import WordClass

_UNSTRESSED = {
    WordClass.DETERMINER: (
        "el la los las lo mi mis tu tus su sus nuestro nuestra nuestros nuestras vuestro vuestra "
        "vuestros vuestras cuyo cuya cuyos cuyas"
    ),
    WordClass.PREPOSITION: (
        "a al ante con contra de del desde en entre hacia hasta para por sin sobre tras"
    ),
    WordClass.CONJUNCTION: (
        "y e o u ni que si pero sino porque aunque como cuando donde mientras pues quien quienes "
        "cuanto"
    ),
    WordClass.PRONOUN: "me te se nos os le les",
}
_STRESSED = {
    WordClass.DETERMINER: "un una unos unas este esta estos estas ese esa esos esas cada",
    WordClass.PREPOSITION: "según durante mediante",
    WordClass.AUXILIARY: "es son he has ha hemos habéis han había habían",
    WordClass.QUESTION: (
        "qué quién quiénes cuál cuáles cómo cuándo dónde adónde cuánto cuánta cuántos cuántas"
    ),
}
UNSTRESSED = frozenset(" ".join(_UNSTRESSED.values()).split())
WORD_CLASSES = {
    word: word_class
    for table in (_UNSTRESSED, _STRESSED)
    for word_class, words in table.items()
    for word in words.split()
}
