import re
import subprocess
import sys


def test_the_examples_print_what_their_comments_say(root, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    code = "\n".join(block for block in blocks if "run_system" not in block)
    printed = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True, capture_output=True, text=True)
    assert printed.stdout.splitlines() == re.findall(r"^print.*  # (.*)", code, re.MULTILINE) != []
