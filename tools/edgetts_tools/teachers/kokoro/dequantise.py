"""Makes an int8 ONNX model convolve in floats, with the same weights.

Such an export rounds each convolution's input to 8 bits too. That puts noise in the speech, and a
voice would spend bits on copying it.
"""

from pathlib import Path

import numpy as np
import onnx
from onnx import helper, numpy_helper

_QUANTISED, _SCALE = "_quantized", "_scale"


def with_float_convolutions(path: Path) -> onnx.ModelProto:
    """Returns the model. A convolution that is not in the form that ONNX Runtime writes is kept."""
    model = onnx.load(path)
    graph = model.graph
    constants = {constant.name: constant for constant in graph.initializer}
    makers = {output: node for node in graph.node for output in node.output}

    def made_by(kind: str, name: str) -> onnx.NodeProto | None:
        return makers[name] if name in makers and makers[name].op_type == kind else None

    # The form is ConvInteger, an Add if there is a bias, Cast, and Mul by the two scales.
    for scaling in (node for node in graph.node if node.op_type == "Mul"):
        if not (cast := made_by("Cast", scaling.input[0])):
            continue
        biased = made_by("Add", cast.input[0])
        if not (convolution := made_by("ConvInteger", (biased or cast).input[0])):
            continue
        signal, weights, _, zero = convolution.input
        name = weights.removesuffix(_QUANTISED)
        shaped = biased and made_by("Reshape", biased.input[1])
        bias = [shaped.input[0].removesuffix(_QUANTISED)] if shaped else []
        rounding = made_by("DynamicQuantizeLinear", signal)
        is_known = {weights, zero, name + _SCALE, *bias} <= constants.keys()
        if rounding and is_known and bool(bias) == bool(biased):
            steps, offset, scale = (
                numpy_helper.to_array(constants[each]).astype(np.float32)
                for each in (weights, zero, name + _SCALE)
            )
            graph.initializer.append(numpy_helper.from_array((steps - offset) * scale, name))
            exact = helper.make_node("Conv", [rounding.input[0], name, *bias], scaling.output)
            exact.attribute.extend(convolution.attribute)
            scaling.CopyFrom(exact)
    _drop_unused(graph)
    return model


def _drop_unused(graph: onnx.GraphProto) -> None:
    """ONNX Runtime would run the old nodes, though nothing reads their results."""
    used = {output.name for output in graph.output}
    for index in reversed(range(len(graph.node))):
        if used.isdisjoint(graph.node[index].output):
            del graph.node[index]
        else:
            used.update(graph.node[index].input)
    for index in reversed(range(len(graph.initializer))):
        if graph.initializer[index].name not in used:
            del graph.initializer[index]
