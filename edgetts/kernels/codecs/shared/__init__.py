"""What more than one decoder uses."""
