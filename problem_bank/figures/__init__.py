"""Plots and diagrams, laid out as plain shapes that any format can draw."""
