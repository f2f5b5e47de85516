from edgetts.cli import program

program()
