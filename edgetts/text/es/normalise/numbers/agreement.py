"""Guesses from a word's ending whether a number counts it, and its gender."""

from __future__ import annotations

from edgetts.text.es import short_forms
from edgetts.text.es.function_words import WORD_CLASSES
from edgetts.text.es.normalise.numbers.names import ALONE, FEMININE, MASCULINE

_NO_NOUNS = frozenset(
    """más menos antes después atrás además entonces quizás apenas jamás lejos somos estamos tenemos
    vamos tienes puedes debes quieres eres estás ellos ellas nosotros ustedes todos todas no sí ya
    hay hoy ayer está están era fue será sería tiene tenía puede debe queda sale llega va da dice
    sigue empieza termina comienza abre cierra vale equivale funciona aquí allí ahora luego también
    solo muy bis él ella yo tú usted eso esto igual coma punto enero febrero marzo abril mayo junio
    julio agosto septiembre octubre noviembre diciembre muchos muchas pocos pocas varios varias
    algunos algunas otros otras ambos ambas""".split()
)
# A number after one of these names a thing, and counts nothing.
_LABELS = frozenset(
    """número página capítulo artículo habitación sala puerta planta piso línea vía andén canal
    nivel paso opción versión año día calle aula mesa zona grupo fase tema punto vuelo ruta turno
    ventanilla terminal asiento fila temporada episodio figura tabla apartado código fórmula pulse
    pulsa marque presione oprima""".split()
)
_FEMININE_ENDINGS = ("a", "ión", "dad", "tad", "tud", "umbre", "itis", "triz")
_FEMININE = frozenset(
    """vez noche tarde calle clase parte llave gente mujer flor luz voz red ley foto moto mano radio
    imagen señal fuente frase base nave nube torre sede serie especie carne leche muerte suerte
    nuez cruz raíz nariz pared piel cárcel sal miel labor razón sartén ave fase clave variable
    madre dosis crisis tesis corriente vacante superficie catedral sucursal terminal capital
    vocal consonante mente fiebre nieve sangre liebre serpiente pirámide web app tablet col res
    índole hélice suite sede orden""".split()
)
_MASCULINE = frozenset(
    """día mapa problema tema sistema programa idioma clima planeta poema drama esquema síntoma
    dilema diploma fantasma aroma enigma lema teorema telegrama diagrama panorama trauma cometa
    sofá papá tranvía mediodía avión camión guión sarampión gorrión escorpión anfitrión bastión
    giga mega tera policía turista artista periodista ciclista atleta especialista taxista
    futbolista dentista astronauta pirata poeta cura guardia pijama crucigrama""".split()
)


def form_before(word: str, is_one: bool, before: str = "") -> str:
    """Returns the form of a number between two words in lower case, either of which may be ""."""
    if len(word) < 2 or word in WORD_CLASSES or word in _NO_NOUNS:
        return FEMININE if before in ("la", "las") else ALONE
    word = short_forms.ANYWHERE.get(word, word)
    if is_one and before in _LABELS:
        return ALONE
    if not (is_one or word.endswith("s")) or word.endswith(("ó", "aba", "ará", "mente")):
        return ALONE
    return gender(word)


def gender(noun: str) -> str:
    singulars = [noun, noun.removesuffix("s")]
    if noun.endswith("es"):
        stem = noun[:-2]
        singulars += [stem, stem[:-1] + "z", stem[:-2] + "ón" if stem.endswith("on") else stem]
        singulars.append(stem.replace("á", "a").replace("ó", "o"))
    if not _MASCULINE.isdisjoint(singulars):
        return MASCULINE
    is_feminine = any(word in _FEMININE or word.endswith(_FEMININE_ENDINGS) for word in singulars)
    return FEMININE if is_feminine else MASCULINE
