"""Handouts that can be edited in Word."""
