"""What timex asks of the trainer: `check BASE DEVICE`, or `serve`, which answers a line of JSON at a time.

Each line of output has one key: `progress`, `refusal` or `reply`. src/taggers/transformer/trainer.ts is the other end.
"""

from __future__ import annotations

import hashlib
import json
import os
import queue
import sys
import threading
import time
from importlib import import_module
from pathlib import Path
from typing import Any

from . import Refusal
from .base import checksum_of, first_line, folder_of, tokenizer_of

OLDEST = {"torch": (2, 6), "transformers": (5, 0)}
# Libraries print too, so `main` points sys.stdout elsewhere.
OUTPUT = sys.stdout


def say(key: str, value: Any) -> None:
    print(json.dumps({key: value}), file=OUTPUT, flush=True)


def require_packages() -> dict[str, str]:
    """Gives their versions."""
    install = f'"{sys.executable}" -m pip install "{Path(__file__).parents[2]}[transformer]"'
    fix = f"Run {install}, or set TIMEX_PYTHON to a Python that has it."
    versions = {}
    for name, oldest in OLDEST.items():
        try:
            versions[name] = str(import_module(name).__version__)
        except (ImportError, OSError) as error:
            raise Refusal(f"it needs the Python package {name} ({first_line(error)}). {fix}") from error
        if tuple(int(part) for part in versions[name].split(".")[:2]) < oldest:
            raise Refusal(f"it needs {name} {oldest[0]}.{oldest[1]} or later, but finds {versions[name]}. {fix}")
    logging = import_module("transformers").logging
    logging.set_verbosity_error()
    logging.disable_progress_bar()
    return versions


def check(base: str, device: str) -> dict[str, str]:
    """Fetches and checks the encoder, and gives all else that a training depends on."""
    versions = require_packages()
    from .network import device_named

    found = device_named(device).type
    folder = folder_of(base)
    tokenizer_of(folder)
    code = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))
    return {**versions, "device": found, "base": checksum_of(folder), "trainer": code.hexdigest()}


def listen(requests: queue.SimpleQueue[bytes]) -> None:
    for line in sys.stdin.buffer:
        requests.put(line)
    # timex is done or was killed. Either way, no training should go on.
    os._exit(0)


def serve() -> None:
    require_packages()
    import torch

    from .network import Network, device_named
    from .train import Settings, fine_tune

    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=listen, args=(requests,), daemon=True).start()
    while True:
        request = json.loads(requests.get())
        reply = None
        if request["step"] == "train":
            torch.set_num_threads(request["threads"])
            base, settings = folder_of(request["base"]), Settings(**request["settings"])
            network = fine_tune(base, request["words"], request["labels"], settings, lambda text: say("progress", text))
            network.save(Path(request["model"]))
            say("progress", f"trained in {time.process_time():.0f} s of CPU time")
        elif request["step"] == "load":
            torch.set_num_threads(request["threads"])
            network = Network.load(Path(request["model"])).to(device_named(request["device"]))
        else:
            reply = network.label(request["words"])
        say("reply", reply)


def main() -> None:
    os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
    os.environ["TOKENIZERS_PARALLELISM"] = "false"
    sys.stdout = sys.stderr
    try:
        if sys.argv[1] == "check":
            say("reply", check(*sys.argv[2:]))
        else:
            serve()
    except Refusal as refusal:
        say("refusal", str(refusal))
    except KeyboardInterrupt:
        pass
    except Exception:
        sys.excepthook(*sys.exc_info())
        raise
    finally:
        # A usual exit would abort while `listen` holds standard input. timex goes by the last line, not the status.
        sys.stderr.flush()
        os._exit(0)
