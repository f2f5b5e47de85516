"""What more than one encoder uses."""
