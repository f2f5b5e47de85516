"""Runs an ONNX export of Kokoro: whole, as far as its durations and pitch, or on from there."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import onnx
import onnxruntime
from onnx.utils import Extractor

from edgetts_tools.errors import BuildError
from edgetts_tools.teachers.kokoro.dequantise import with_float_convolutions
from edgetts_tools.teachers.kokoro.residual_blocks import ResidualBlock, block_operands

RATE = 24000
STYLE_WIDTH = 256  # the first half steers the sound, and the second the prosody
FRAME_SECONDS = 0.025

_PADDING = 0
_VOCODER = "/decoder/decoder/generator/"
_PROSODY = [f"/encoder/{name}_output_0" for name in ("Clip", "F0_proj/Conv", "N_proj/Conv")]
_BLOCKS_A_STAGE = 3


class Prosody(NamedTuple):
    frames: np.ndarray  # each token's duration, with the padding at both ends
    f0: np.ndarray  # hertz, twice a frame
    energy: np.ndarray  # ln of the spectrum's norm, twice a frame


class Model:
    """Calls may overlap. Each uses one core, which is faster than all cores on one utterance."""

    def __init__(self, path: Path) -> None:
        self._path = path
        complaint = BuildError(f"{path} is not a Kokoro model: give its ONNX export")
        try:
            self._model = with_float_convolutions(path)
        except Exception:  # These libraries' errors share no narrower base.
            raise complaint from None
        constants = {constant.name for constant in self._model.graph.initializer}
        inputs = [given for given in self._model.graph.input if given.name not in constants]
        self._names = [given.name for given in inputs]  # the first is "tokens" or "input_ids"
        if set(self._names[1:]) != {"style", "speed"}:
            raise complaint
        speed = inputs[self._names.index("speed")].type.tensor_type
        self._speed_type = onnx.helper.tensor_dtype_to_np_dtype(speed.elem_type)
        speed.ClearField("shape")  # it divides the durations, so each token may have its own
        speed.shape.dim.add().dim_param = "speeds"

    def check_speed(self, speed: float) -> None:
        if self._speed_type.kind != "f" and speed != int(speed):
            raise BuildError(
                f"{self._path} takes only a whole number as its speed: give --speed 1, "
                "or leave out --model"
            )

    def speak(self, tokens: list[int], style: np.ndarray, speed: np.ndarray) -> np.ndarray:
        """`speed` holds one value, or one for each token and the padding at both ends."""
        return self._speaker(self._inputs(tokens, style, speed))

    def prosody(self, tokens: list[int], style: np.ndarray, speed: np.ndarray) -> Prosody:
        """Costs about a tenth of `speak`."""
        results = self._predictor.run(None, self._inputs(tokens, style, speed))
        return Prosody(*(result.ravel() for result in results))

    def perform(self, tokens: list[int], style: np.ndarray, prosody: Prosody) -> np.ndarray:
        """Speaks with this prosody in place of the model's own."""
        given = dict(zip(_PROSODY, map(_batch, prosody, (2, 3, 3)), strict=True))
        return self._performer(self._inputs(tokens, style, np.ones(1)) | given)

    @property
    def shows_prosody(self) -> bool:
        return set(_PROSODY) <= {name for node in self._model.graph.node for name in node.output}

    def _inputs(
        self, tokens: list[int], style: np.ndarray, speed: np.ndarray
    ) -> dict[str, np.ndarray]:
        return {
            self._names[0]: np.array([[_PADDING, *tokens, _PADDING]], np.int64),
            "style": style.reshape(1, STYLE_WIDTH),
            "speed": speed.astype(self._speed_type),
        }

    @cached_property
    def _speaker(self) -> "_InStages | _Whole":
        try:
            return _InStages(self._model, self._names)
        except (KeyError, ValueError):  # another export, whose nodes have other names
            return _Whole(self._model)

    @cached_property
    def _performer(self) -> "_InStages | _Whole":
        inputs = [*self._names, *_PROSODY]
        try:
            return _InStages(self._model, inputs)
        except (KeyError, ValueError):
            sound = [self._model.graph.output[0].name]
            return _Whole(Extractor(self._model).extract_model(inputs, sound))

    @cached_property
    def _predictor(self) -> onnxruntime.InferenceSession:
        try:
            return _session(Extractor(self._model).extract_model(self._names, _PROSODY))
        except (KeyError, ValueError):
            raise BuildError(
                f"{self._path} does not show its durations and pitch: leave out --model"
            ) from None


class _Whole:
    def __init__(self, model: onnx.ModelProto) -> None:
        self._session = _session(model)

    def __call__(self, inputs: dict[str, np.ndarray]) -> np.ndarray:
        return self._session.run(None, inputs)[0].ravel()


class _InStages:
    """Cuts the vocoder's residual blocks out of the graph, and runs them by a faster method."""

    def __init__(self, model: onnx.ModelProto, inputs: list[str]) -> None:
        operands = block_operands(model.graph, _VOCODER)
        self._source_blocks = [ResidualBlock(f"noise_res.{n}", operands) for n in range(2)]
        self._blocks = [ResidualBlock(f"resblocks.{n}", operands) for n in range(6)]

        def results(*nodes: str) -> list[str]:
            return [f"{_VOCODER}{node}_output_0" for node in nodes]

        cut = Extractor(model).extract_model
        opening = results("ups.0/ConvTranspose", "noise_convs.0/Conv", "noise_convs.1/Conv")
        self._opening = _session(cut(inputs, opening))
        self._after_stage = [
            _session(cut(results("Div_2"), results("reflection_pad/Pad"))),
            _session(cut(results("Div_4"), [model.graph.output[0].name])),
        ]

    def __call__(self, inputs: dict[str, np.ndarray]) -> np.ndarray:
        style = inputs["style"][0, : STYLE_WIDTH // 2]
        signal, *sources = self._opening.run(None, inputs)
        for stage, session in enumerate(self._after_stage):
            mixed = self._source_blocks[stage](sources[stage][0].T, style)
            mixed += signal[0].T
            blocks = self._blocks[_BLOCKS_A_STAGE * stage :][:_BLOCKS_A_STAGE]
            mean = np.mean([block(mixed, style) for block in blocks], axis=0)
            (signal,) = session.run(None, {session.get_inputs()[0].name: mean.T[None]})
        return signal.ravel()


def _batch(values: np.ndarray, dimensions: int) -> np.ndarray:
    return np.array(values, np.float32, ndmin=dimensions)


def _session(model: onnx.ModelProto) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(
        model.SerializeToString(), options, ["CPUExecutionProvider"]
    )
