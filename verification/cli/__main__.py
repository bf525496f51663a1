"""`python -m verification.cli` is `ogasp`."""

from verification.cli import main

main()
