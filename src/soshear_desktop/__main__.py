"""`python -m soshear_desktop` is the `soshear` command."""

from soshear_desktop.cli.main import main

raise SystemExit(main())
