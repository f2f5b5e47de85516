"""Moves a toy's jaw in time with its speech: a servo on --pin, or else a mouth in the terminal."""

import argparse
from collections.abc import Callable

import edgetts

# How far the jaw opens for each viseme, from 0 to 1.
OPENINGS = {"sil": 0.0, "PP": 0.0, "FF": 0.1, "aa": 1.0, "E": 0.7, "O": 0.7, "I": 0.5, "U": 0.4}
OTHER_CONSONANTS = 0.25


def servo_jaw(pin: int) -> Callable[[float], None]:
    from gpiozero import Servo

    servo = Servo(pin)

    def move(opening: float) -> None:
        servo.value = 2 * opening - 1

    return move


def drawn_jaw(opening: float) -> None:
    print(f"\r{'(' + 'O' * round(8 * opening) + ')':^12}", end="", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", nargs="?", default="Hello! Would you like to play a game?")
    parser.add_argument("--pin", type=int, help="the servo's GPIO number")
    options = parser.parse_args()
    move = drawn_jaw if options.pin is None else servo_jaw(options.pin)

    def on_event(event: edgetts.Event) -> None:
        if event.kind == "viseme":
            move(OPENINGS.get(event.value, OTHER_CONSONANTS))

    with edgetts.Voice() as voice:
        voice.play(options.text, pitch=3, on_event=on_event)
    print()


if __name__ == "__main__":
    main()
