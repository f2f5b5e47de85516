import numpy as np
import onnx
import onnxruntime
import pytest
from onnx import helper, numpy_helper
from onnxruntime.quantization import QuantType, quantize_dynamic

from edgetts_tools.teachers.kokoro.dequantise import with_float_convolutions


@pytest.mark.parametrize("bias", [[], ["b"]], ids=["no bias", "bias"])
def test_an_int8_export_convolves_exactly_again(tmp_path, bias):
    random = np.random.default_rng(0)
    weights = random.integers(-128, 128, (4, 4, 3)) / 64  # eight bits hold these exactly
    weights[0, 0, :2] = -2, 127 / 64
    constants = {"w": weights, "b": random.normal(size=4)}
    graph = helper.make_graph(
        [helper.make_node("Conv", ["x", "w", *bias], ["y"], dilations=[2], pads=[2, 2])],
        "one layer",
        *([helper.make_tensor_value_info(n, onnx.TensorProto.FLOAT, (1, 4, 50))] for n in "xy"),
        [numpy_helper.from_array(constants[n].astype(np.float32), n) for n in ("w", *bias)],
    )
    exact, rounded = tmp_path / "float.onnx", tmp_path / "int8.onnx"
    opsets = [helper.make_opsetid("", 17)]
    onnx.save(helper.make_model(graph, opset_imports=opsets, ir_version=8), exact)
    quantize_dynamic(exact, rounded, weight_type=QuantType.QUInt8)
    signal = {"x": random.normal(size=(1, 4, 50)).astype(np.float32)}

    def output(model):
        return onnxruntime.InferenceSession(model).run(None, signal)[0]

    assert np.abs(output(rounded) - output(exact)).max() > 0.01
    for path in (rounded, exact):
        assert output(with_float_convolutions(path).SerializeToString()) == pytest.approx(
            output(exact), abs=1e-4
        )
