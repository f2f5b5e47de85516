import sys

from edgetts.cli import main

sys.exit(main())
