import sys

from edgetts_tools.cli import main

sys.exit(main())
