"""Where the `pfwd` command and `python -m pfwd` start. Python's search for cycles is held back before anything loads."""

import gc

_OBJECTS_PER_COLLECTION = 50_000  # Python's own 700 has it search a hundred times while modules load


def main() -> None:
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    from pfwd.cli.main import main as run_and_exit

    try:
        run_and_exit()
    finally:
        gc.freeze()  # or it searches every module again as it exits


if __name__ == "__main__":
    main()
