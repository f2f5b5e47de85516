"""Loanwords and names that Spanish spelling would misread, each with a spelling that it reads."""

from __future__ import annotations

_RESPELLINGS = dict(
    entry.split(":")
    for entry in """
    muy:múy oaxaca:guajaca texas:tejas texano:tejano texana:tejana xavier:javier ximena:jimena
    xalapa:jalapa ximénez:jiménez wifi:güifi whisky:güisqui whiskey:güisqui web:güeb
    whatsapp:guasap wasap:guasap washington:guásinton wikipedia:güiquipedia windows:güíndous
    wagner:vágner wáter:váter software:sóftgüer hardware:járgüer firmware:fírmgüer
    google:gúguel youtube:yutub youtuber:yutúber facebook:féisbuc twitter:tuíter tweet:tuit
    instagram:ínstagram telegram:télegram spotify:espótifai netflix:nétflix amazon:ámazon
    apple:ápel iphone:áifon ipad:áipad android:ándroid microsoft:máicrosoft linux:línux
    samsung:sámsun huawei:guagüéi xiaomi:shaomi bluetooth:blutuz raspberry:rásberri python:páiton
    gmail:yiméil hotmail:jótmeil outlook:áutluc yahoo:yajú email:iméil mail:meil online:onláin
    offline:ofláin router:rúter smartphone:esmárfon smart:esmart tablet:táblet laptop:láptop
    podcast:pódcast streaming:estrimin playlist:pléilist play:plei cookie:cuqui hacker:jáquer
    hashtag:jástag selfie:selfi like:laic zoom:zum skype:escaip chrome:crom excel:éxcel word:güord
    login:loguin password:pásguord backup:bacap mouse:maus byte:bait megabyte:megabait
    gigabyte:gigabait kilobyte:kilobait terabyte:terabait pizza:pitsa pizzería:pitsería
    mozzarella:motsarela cappuccino:capuchino croissant:cruasán baguette:baguet gourmet:gurmé
    ketchup:kétchup bacon:beicon burger:búrguer brownie:brauni muffin:mafin light:lait
    sandwich:sángüich sándwich:sángüich sándwiches:sángüiches jazz:yas blues:blus reggae:regue
    reggaeton:reguetón heavy:jebi hit:jit ballet:balé hobby:jobi hockey:jóquei rugby:rugbi
    jeans:yins jeep:yip jet:yet jacuzzi:yacusi boutique:butic tour:tur souvenir:subenir
    hall:jol ticket:tíquet airbag:érbag copyright:copirráit feedback:fídbac
    manager:mánayer business:bisnes thriller:zríler spoiler:espóiler casting:castin
    ok:okéi okay:okéi hello:jelou bye:bai please:plis sorry:sorri baby:beibi cool:cul home:joum
    new:niu york:yorc hollywood:jóligud halloween:jálogüin disney:dísnei harry:jarri potter:póter
    john:yon james:yeims george:yorch michael:máiquel jennifer:yénifer jessica:yésica
    jordi:yordi jonathan:yónatan william:güíliam peter:píter charles:charls mike:maic
    steve:estib shakespeare:shéspir beethoven:betoven mozart:mótsart einstein:áinstain
    nike:naic renault:renó peugeot:peyó volkswagen:folsvaguen mcdonalds:macdónals uber:úber
    miami:mayami girona:yirona generalitat:yeneralitat catalunya:cataluña hawái:jaguái
    sahara:sájara sáhara:sájara hámster:jámster hippie:jipi
    """.split()
)


def respelled(word: str) -> str:
    if word in _RESPELLINGS:
        return _RESPELLINGS[word]
    if word[-1:] == "s" and word[:-1] in _RESPELLINGS and len(word) > 4:
        return _RESPELLINGS[word[:-1]] + "s"
    return word.replace("x", "j", 1) if word.startswith(("méxic", "mexic", "mexiq")) else word
