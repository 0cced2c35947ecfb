"""The log and its windows. Every kind of joint has these fields."""

from collections.abc import Sequence
from typing import Annotated

from jointcheck import File, InputFile, Joint, Model, Number, Reader, fields_for

LOG = "torque_turn_log"


def _read(file: InputFile, readers: Sequence[Reader]) -> object:
    from jointcheck_torque_turn.reading import read_curve

    return read_curve(file, readers)


def _end(end: str, unit: str, what: str, russian: str, ukrainian: str) -> Number:
    word, short, local = {
        "min": ("least", "мин", "мін"),
        "max": ("greatest", "макс", "макс"),
    }[end]
    headers = (f"{end} {what}", f"{short} {russian}", f"{local} {ukrainian}")
    return Number(unit, f"The {word} {what} that the connection's maker allows.", least=0, headers=headers)


_FINAL = ("N*m", "final torque", "конечный момент", "кінцевий момент")
_SHOULDER = ("N*m", "shoulder torque", "момент упора", "момент упору")
_TURNS = ("turns", "turns past the shoulder", "обороты после упора", "оберти після упору")


@fields_for(Joint)
class TorqueTurn(Model):
    """A joint's log, and the maker's windows for its make-up."""

    torque_turn_log: Annotated[
        str | None,
        File(
            "The file in which the tong recorded this joint's turns and torque.",
            read=_read,
            title="torque-turn log",
            stands_for="makeup_torque",
            headers=(
                *("log file", "torque turn", "torque turn file", "makeup log"),
                *("диаграмма свинчивания", "файл диаграммы", "діаграма згвинчування", "файл діаграми"),
            ),
        ),
    ] = None
    min_final_torque: Annotated[float | None, _end("min", *_FINAL)] = None
    max_final_torque: Annotated[float | None, _end("max", *_FINAL)] = None
    min_shoulder_torque: Annotated[float | None, _end("min", *_SHOULDER)] = None
    max_shoulder_torque: Annotated[float | None, _end("max", *_SHOULDER)] = None
    min_delta_turns: Annotated[float | None, _end("min", *_TURNS)] = None
    max_delta_turns: Annotated[float | None, _end("max", *_TURNS)] = None
