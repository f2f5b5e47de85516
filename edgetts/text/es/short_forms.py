"""Abbreviations. Both the sentence splitter and the normaliser need them."""

from __future__ import annotations


def table(entries: str) -> dict[str, str]:
    """Reads "key its words, key its words"."""
    return dict(entry.strip().split(" ", 1) for entry in entries.split(","))


# These stand before a name, so they end no sentence.
TITLES = table(
    """sr señor, sra señora, srta señorita, sres señores, sras señoras, dr doctor, dra doctora,
    dres doctores, dña doña, dª doña, prof profesor, profa profesora, lic licenciado,
    lcdo licenciado, lcda licenciada, ldo licenciado, lda licenciada, ing ingeniero,
    arq arquitecto, mtro maestro, mtra maestra, gral general, cnel coronel, tte teniente,
    sgto sargento, pdte presidente, excmo excelentísimo, excma excelentísima, ilmo ilustrísimo,
    ilma ilustrísima, sto santo, sta santa, mons monseñor, av avenida, avd avenida, avda avenida,
    pza plaza, plza plaza, ctra carretera, blvd bulevar, cra carrera, urb urbanización,
    fco francisco, vs versus, mr míster, mrs misis"""
)
# These are no words, so they need no point.
ANYWHERE = table(
    """ud usted, uds ustedes, vd usted, vds ustedes, etc etcétera, aprox aproximadamente,
    pág página, págs páginas, núm número, nro número, tfno teléfono, tlf teléfono, tlfno teléfono,
    teléf teléfono, dpto departamento, depto departamento, dcha derecha, dcho derecho,
    izq izquierda, izda izquierda, izqda izquierda, izdo izquierdo, máx máximo, mín mínimo,
    admón administración, atte atentamente, cía compañía, apdo apartado, dcto descuento,
    dto descuento, cta cuenta, ayto ayuntamiento, hnos hermanos, pdto producto, cód código,
    xq porque, pq porque, tb también, tmb también, xfa por favor, msj mensaje, bs besos,
    jr júnior"""
) | {form: TITLES[form] for form in "sr sra srta sres dr dra dña avda ctra pza vs".split()}
WITH_POINT = table(
    """tel teléfono, ej ejemplo, ref referencia, ext extensión, edif edificio, esq esquina,
    prov provincia, pta puerta, hab habitación, cel celular, temp temperatura, cant cantidad,
    pag página, pags páginas, num número, pp páginas, max máximo, min mínimo, ed edición,
    pral principal, sig siguiente, ant anterior, doc documento, obs observaciones, cf confróntese,
    dir dirección, ltda limitada, esc escalera, comp comprimido, incl incluido"""
)
# These are words too, unless a number follows.
BEFORE_A_NUMBER = table(
    """art artículo, arts artículos, cap capítulo, vol volumen, fig figura, no número,
    p página, n número, sec sección, min minuto, km kilómetro"""
)
MONTHS = table(
    """ene enero, feb febrero, mar marzo, abr abril, may mayo, jun junio, jul julio, ago agosto,
    sep septiembre, sept septiembre, set septiembre, oct octubre, nov noviembre, dic diciembre"""
)
WEEKDAYS = table(
    """lun lunes, mar martes, mié miércoles, mie miércoles, jue jueves, vie viernes, sáb sábado,
    sab sábado, dom domingo"""
)
_WITH_A_POINT = frozenset().union(
    TITLES, ANYWHERE, WITH_POINT, BEFORE_A_NUMBER, MONTHS, WEEKDAYS, ("ee", "uu", "col")
)


def takes_point(word: str) -> bool:
    """Whether a point after this word, which is in lower case, may be an abbreviation's."""
    return word in _WITH_A_POINT or (len(word) == 1 and word.isalpha())
