"""Named settings, as query strings, under the title of the group of controls that offers them."""

PRESETS = {
    "Antenna": {
        "Kunz, thin": "ka=0.08&kg=0",
        "Kunz, thick": "ka=0.6&kg=0",
        "HF wire": "frequency=7 MHz&radius=1 mm&gap=2 cm",
        "UHF tube": "frequency=900 MHz&radius=10 mm&gap=2 mm",
    },
    "Pulse": {
        "Step": "pulse=step&distances=30 cm; 1 m; 3 m&timescale=linear&clock=feed",
        "Short Gaussian": (
            "pulse=gaussian&width=1 ns&distances=30 cm; 1 m; 3 m&timescale=linear&clock=feed"
        ),
        "Lightning": (
            "pulse=double&rise=405 ns&decay=68.2 µs&distances=10 m; 1 km; 5 km"
            "&timescale=linear&clock=feed"
        ),
    },
}
