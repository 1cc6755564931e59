"""The portable falling weight deflectometer test."""
