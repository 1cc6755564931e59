"""Time histories of a drop: pulses, integration, spectra, attenuation and travel times."""
