"""How timex starts the trainer that it ships with, whichever version of timex_lab is installed."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parent))
    from timex_lab.transformer.cli import main

    main()
