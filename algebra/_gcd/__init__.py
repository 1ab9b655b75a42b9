"""Greatest common divisors, remainder sequences and resultants."""
