"""From steps and wording to a neutral page model, which every output format writes in its own way."""
