"""`python -m tmled_tools` is the `tmled` command."""

from tmled_tools.cli import main

if __name__ == "__main__":
    main()
