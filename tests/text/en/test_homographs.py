import pytest

from edgetts.text.en.english import English
from edgetts.text.en.pronounce.homographs import HOMOGRAPHS, find_homograph
from edgetts.text.en.pronounce.letter_to_sound import PHONES
from edgetts.text.en.pronounce.pronouncer import Pronouncer
from edgetts.text.items import Word
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.languages.en.pronunciations import english_lexicon

# The digit after a homograph says which of its two readings in HOMOGRAPHS is right.
PHRASES = """
i live2 in boston | where do you live2 | she lives2 alone | it changed their lives1
live1 music tonight | the stream is live1 | we are going live1 | is it live1 | watch it live1
live1 traffic updates1 | many people live2 here | seat belts save lives1 | does your son live2 here
please read1 the label | read1 me a story | i have read2 it | have you read2 this | he read2 aloud
i read2 it yesterday | i read1 every night | did you read1 it | mark as read2 | read2 by the author
you have to read1 it | a good read1 | sit down and read1 | the sign read2 keep out | let me read1 it
lead1 the way | lead2 paint is toxic | the pipe is made of lead2 | she took the lead1
this may lead1 to delays | as heavy as lead2 | the lead1 singer | these stairs lead1 down
close2 the door | the shop is close1 | stay close1 to me | we close2 at nine | a close1 call
when does the store close2 | the doors are about to close2 | doors close2 automatically
the gate closes2 soon | that was close1 | press to close2 | the day drew to a close2
keep your bags close1 | close2 all windows | open and close2 your hand | is the station close1 by
the wind1 is strong | wind2 the clock | wind1 speed is low | winds1 from the north | wind2 down
the road winds2 through hills | rain and wind1 today | light winds1 | due to wind1
use2 the stairs | the lift is in use1 | for staff use1 only | it has many uses1 | it uses2 power
your energy use1 is down | ready to use2 | no use1 | use2 caution | make use1 of it
i used2 to swim | she used1 a pen | it is used1 to open doors | get used2 to it | a used1 car
record2 a message | a new record1 | our records1 show that | record1 high temperatures
the camera records2 all visitors | press one to record2 | medical records1 | it records2 video
present2 your ticket | a birthday present1 | all are present1 | at present1 | open the presents1
wait a minute1 | a minute2 amount | one minute1 left | a five minute1 walk
tear2 here | a tear1 rolled down | do not tear2 the ticket | tears1 of joy | wear and tear2
take a bow2 | a bow1 and arrow | bow2 to the king | tie a bow1 | turn up the bass1 | sea bass2
clean the wound1 | he wound2 the clock | a white dove1 | she dove2 into the pool
polish1 your shoes | she speaks polish2 | resume2 playback | upload your resume1 | invalid1 code
the content1 is blocked | i am content2 | excuse2 me | a poor excuse1 | i object2 | an object1
fresh produce1 | bees produce2 honey | a parking permit1 | we do not permit2 dogs
a separate1 bill | separate2 the eggs | an estimate1 of cost | we estimate2 ten minutes
insert2 card | increase2 the volume | increase2 brightness | a price increase1 | subject1 to change
an update1 is ready | update2 your details | the code was reset2 | factory reset1
enter your email address1 | two addresses1 | he addresses2 the crowd | work in progress1
"""


@pytest.fixture(scope="module")
def pronouncer():
    return Pronouncer(english_lexicon())


@pytest.mark.parametrize("phrase", PHRASES.strip().replace("\n", " | ").split(" | "))
def test_the_neighbours_choose_the_reading(pronouncer, phrase):
    words = [Word(marked.rstrip("12")) for marked in phrase.split()]
    pronouncer.pronounce(words)
    for marked, word in zip(phrase.split(), words, strict=True):
        if marked != word.text:
            reading = tuple(HOMOGRAPHS[find_homograph(word.text)][int(marked[-1])].split())
            assert word.phones[: len(reading)] == reading


@pytest.mark.parametrize("word", HOMOGRAPHS)
def test_readings_are_distinct_and_well_formed(word):
    _, first, second = HOMOGRAPHS[word]
    assert first != second
    assert first.count("1") == second.count("1") == 1
    assert set(f"{first} {second}".split()) <= set(PHONES.values())


@pytest.mark.parametrize(
    ("word", "role", "phones"),
    [
        ("read", "verb", "R IY1 D"),
        ("Read", "past", "R EH1 D"),
        ("records", "verb", "R AH0 K AO1 R D Z"),
        ("record", "noun", "R EH1 K ER0 D"),
        ("content", "adjective", "K AH0 N T EH1 N T"),
        ("bass", "other sense", "B AE1 S"),
        ("live", "other sense", "L AY1 V"),
        ("bass", "noun", ""),
        ("read", "adverb", ""),
        ("table", "verb", ""),
    ],
)
def test_a_role_chooses_the_reading(word, role, phones):
    assert English(english_lexicon()).phones_for_role(word, role) == (tuple(phones.split()) or None)


@pytest.mark.parametrize(
    ("text", "word", "phones"),
    [
        ("She moved to Reading, Berkshire, in 1990.", "reading", "R EH1 D IH0 NG"),
        ("She is reading about Berkshire.", "reading", "R IY1 D IH0 NG"),
        ("A group of Polish soldiers arrived.", "polish", "P OW1 L IH0 SH"),
        ("Lead.", "lead", "L IY1 D"),
        ("CLOSE THE DOOR", "close", "K L OW1 Z"),
        ("Your Print Job Is Done", "job", "JH AA1 B"),
        ("It leaves in 1 min.", "minute", "M IH1 N AH0 T"),
    ],
)
def test_the_whole_written_sentence_is_evidence(words, text, word, phones):
    assert [" ".join(w.phones) for w in words(text) if w.text == word] == [phones]


def test_a_users_entry_outranks_the_sentence(words):
    spoken = words("Read-only files", lexicon=UserLexicon({"read": "R AY1 D"}))
    assert spoken[0].phones == ("R", "AY1", "D")
