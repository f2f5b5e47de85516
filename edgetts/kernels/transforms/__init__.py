"""The steps that change timbre, tension and breathiness, whatever the codec."""
