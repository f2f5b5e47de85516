"""The device's own loudspeaker, shared by the clients of `edgetts serve --play`."""
