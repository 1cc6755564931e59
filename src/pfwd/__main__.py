"""`python -m pfwd`."""

from pfwd.cli.main import main

if __name__ == "__main__":
    main()
