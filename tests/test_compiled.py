import subprocess
import sys

CALLER = """
from callee import value
from femcontact.compiled import announcing, kernel

@kernel
def twice():
    return 2 * value()

with announcing(lambda: print("compiling")):
    print(twice())
"""


def test_a_kernel_is_compiled_again_only_when_one_that_it_calls_has_changed(tmp_path):
    def run():
        done = subprocess.run(
            [sys.executable, "-B", tmp_path / "caller.py"], capture_output=True, text=True, check=True
        )
        return done.stdout.split()

    def write_callee(value):
        source = f"from femcontact.compiled import kernel\n\n@kernel\ndef value():\n    return {value}\n"
        (tmp_path / "callee.py").write_text(source)

    (tmp_path / "caller.py").write_text(CALLER)
    write_callee(1)
    assert [run(), run()] == [["compiling", "2"], ["2"]]
    write_callee(21)
    assert run() == ["compiling", "42"]
