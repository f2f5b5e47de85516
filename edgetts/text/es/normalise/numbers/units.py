"""The names of units and currencies."""

from __future__ import annotations

from edgetts.text.es.short_forms import table

UNITS = table(
    """km kilómetro, Km kilómetro, kms kilómetro, m metro, mts metro, cm centímetro, mm milímetro,
    µm micra, nm nanómetro, km² kilómetro cuadrado, km2 kilómetro cuadrado, m² metro cuadrado,
    m2 metro cuadrado, cm² centímetro cuadrado, cm2 centímetro cuadrado, m³ metro cúbico,
    m3 metro cúbico, cm³ centímetro cúbico, cm3 centímetro cúbico, cc centímetro cúbico,
    hm³ hectómetro cúbico, ha hectárea, kg kilo, Kg kilo, kgs kilo, g gramo, gr gramo,
    grs gramo, mg miligramo, µg microgramo, mcg microgramo, t tonelada, lb libra, oz onza, l litro,
    L litro, lt litro, lts litro, ml mililitro, mL mililitro, cl centilitro, dl decilitro,
    dL decilitro, h hora, hr hora, hrs hora, hs hora, min minuto, mins minuto, s segundo,
    seg segundo, ms milisegundo, W vatio, kW kilovatio, kw kilovatio, MW megavatio, GW gigavatio,
    Wh vatio hora, kWh kilovatio hora, kwh kilovatio hora, MWh megavatio hora, V voltio,
    mV milivoltio, kV kilovoltio, mA miliamperio, mAh miliamperio hora, Ω ohmio, Hz hercio,
    kHz kilohercio, MHz megahercio, GHz gigahercio, dB decibelio, Pa pascal, hPa hectopascal,
    kPa kilopascal, mbar milibar, atm atmósfera, cal caloría, kcal kilocaloría, kJ kilojulio,
    CV caballo, kB kilobyte, KB kilobyte, MB megabyte, GB gigabyte, Gb gigabyte, TB terabyte,
    Mb megabit, Mbps megabit por segundo, Gbps gigabit por segundo, kbps kilobit por segundo,
    kph kilómetro por hora, kmh kilómetro por hora, mph milla por hora, rpm revolución por minuto,
    ppm parte por millón, lpm latido por minuto, px píxel, Mpx megapíxel, pts punto, ptos punto,
    ud unidad, uds unidad, cda cucharada, cdas cucharada, cdta cucharadita, hab habitante,
    mmHg milímetro de mercurio, ° grado, °C grado centígrado, °F grado fárenjait, ¢ centavo,
    cts céntimo, A amperio, " pulgada, MP megapíxel"""
)
UNITS |= {unit.upper(): UNITS[unit] for unit in "km cm kg gr mg ml h hs hrs min seg km2 m2".split()}
_CURRENCIES = table(
    """euro € EUR eur, dólar $ US$ U$S USD usd U$D, libra £ GBP, yen ¥ JPY, yuan CNY,
    peso MX$ AR$ CL$ COL$ RD$ MXN ARS COP CLP UYU DOP MN M.N., sol S/ S/. PEN, real R$ BRL,
    franco CHF, bolívar Bs. VES, colón ₡ CRC, quetzal GTQ, guaraní ₲ PYG, rupia ₹, rublo ₽,
    bitcóin ₿ BTC"""
)
CURRENCIES = {sign: name for name, signs in _CURRENCIES.items() for sign in signs.split()}


def plural(name: str) -> str:
    head, *rest = name.split()
    head = head.replace("ón", "on").replace("óin", "oin") + ("es" if head[-1] in "lrndí" else "s")
    if rest and rest[0] in ("cuadrado", "cúbico", "centígrado"):
        rest[0] += "s"
    return " ".join([head, *rest])


def hundredth(currency: str) -> str:
    return {"euro": "céntimo", "sol": "céntimo", "libra": "penique"}.get(currency, "centavo")
