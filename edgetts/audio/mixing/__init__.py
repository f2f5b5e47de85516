"""What happens to samples after speech is made: mixing, volume and loudness."""
