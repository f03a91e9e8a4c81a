"""Starting the program. Each worker process imports this too, so it loads little."""

import gc
import sys

from storage import interrupts

# Nearly all that a command makes lives to its end, and looking it over takes a tenth of the time.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 250_000


def main() -> None:
    interrupts.watch_for_ctrl_c()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    try:
        from zadachnik import cli

        cli.main()
    except KeyboardInterrupt:
        sys.exit(interrupts.EXIT_CODE)
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
