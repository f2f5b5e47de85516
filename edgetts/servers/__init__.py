"""The network servers behind `edgetts serve`: HTTP and Wyoming, over one set of voices."""
