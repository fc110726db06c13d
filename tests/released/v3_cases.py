"""The command lines and links whose outputs commit d4af011 stored in `v3/`.

That release added rods, plane waves, pulses on a wire, FDTD ports and the benchmarks. Its default
bandwidth and times could miss a pulse's peak, so no case here depends on them.
"""

_ROD = "--radius 25mm --length 1m --gap 5mm --solid"
_LIT = "--radius 1mm --length 1m --gap 1cm --load 50@gap --incidence 60deg --amplitude 2V/m"
_DIPOLE = "--radius 5mm --length 1m --gap 2cm"
_SHORT = "--radius 1mm --length 156mm --gap 2mm"
_LIT_RECORD = "--incidence 60deg --amplitude 2V/m --delay 1ns --bandwidth 400MHz"
_OPENEMS = "../../fdtd/openems/port_ut_1 ../../fdtd/openems/port_it_1 --length 205mm"
_GPRMAX = "../../fdtd/gprmax.h5 --length 205mm"

BENCHMARKS = (
    *("endless-tube", "thin-dipole", "thick-dipole", "solid-rod", "monopole", "short-dipole"),
    *("long-wire", "copper-wire", "loading-coil", "plane-wave", "gaussian-pulse", "holland-wire"),
)

COMMANDS = {
    "current-rod.csv": f"current --frequency 140MHz {_ROD} --z -0.5m:0.5m:7",
    "current-rod-inner.csv": f"current --frequency 140MHz {_ROD} --surface inner --z 0m,1mm",
    "current-wave.csv": f"current --frequency 150MHz {_LIT} --z -0.4m:0.4m:5",
    "current-wave-endless.csv": "current --frequency 150MHz --radius 1mm --incidence 1 --z 0m,1m",
    "admittance-rod.csv": f"admittance {_ROD} --conductivity 1e6 --frequency 100MHz:200MHz:3",
    "admittance-rod.s1p": f"admittance {_ROD} --frequency 100MHz:200MHz:3",
    "admittance-wave.csv": f"admittance {_LIT} --frequency 100MHz:200MHz:3 --reference 75",
    "pattern-rod.csv": f"pattern --frequency 140MHz {_ROD} --ground --theta 30deg:90deg:3",
    "pattern-wave.csv": f"pattern --frequency 150MHz {_LIT} --theta 30deg:150deg:5",
    "field-rod.csv": f"field --frequency 140MHz {_ROD} --rho 5cm,1m --z 10cm,1m",
    "pulse-dipole.csv": f"pulse {_DIPOLE} --width 2ns --z 0m,25cm --t 2ns:12ns:6 --voltage 2",
    "pulse-radiated.csv": f"pulse {_DIPOLE} --width 2ns --theta 45deg,90deg --t 2ns:12ns:6",
    "pulse-rod.csv": f"pulse {_ROD} --width 4ns --delay 1ns --t 4ns:24ns:6",
    "pulse-step.csv": f"pulse {_DIPOLE} --ground --load 300@gap --bandwidth 300MHz --t 0:10ns:6",
    "pulse-trap.csv": f"pulse {_DIPOLE} --load 100nH//5pF//1kohm@25cm --width 3ns --t 4ns:24ns:6",
    "pulse-hemp.csv": f"pulse {_DIPOLE} --hemp --load 50@gap --bandwidth 400MHz --t 2ns:12ns:6",
    "pulse-waveform.csv": f"pulse {_DIPOLE} --waveform field.csv {_LIT_RECORD} --t 2ns:12ns:6",
    "pulse-tube-gap.csv": "pulse --radius 5mm --gap 20cm --z 1m --width 2ns --t 4ns:12ns:5",
    "deck-wave.nec": f"deck --frequency 150MHz {_LIT} --segments 11",
    "deck-benchmark.nec": "deck --benchmark loading-coil",
    "compare-wave.json": "compare wave.out --json",
    "compare-wave.csv": "compare wave.out",
    "compare-waves.json": "compare waves.out --json",
    "compare-waves.csv": "compare waves.out",
    "compare-rod.json": f"compare rod.s1p {_ROD} --surface total --json",
    "compare-s11.json": f"compare s11.csv {_SHORT} --json",
    "compare-s11.csv": f"compare s11.csv {_SHORT}",
    "compare-best-fit.json": f"compare long.s1p {_SHORT} --json",
    "compare-openems.csv": f"compare {_OPENEMS}",
    "compare-openems.json": f"compare {_OPENEMS} --frequency 680MHz --json",
    "compare-gprmax.json": f"compare {_GPRMAX} --frequency 680MHz --json",
    "compare-cell.json": "compare long.s1p --length 156mm --cell 4mm --frequency 900MHz --json",
    "compare-record.json": f"compare record.csv {_DIPOLE} --z 25cm --width 3ns --json",
    "compare-record.csv": f"compare record.csv {_DIPOLE} --z 25cm --width 3ns",
    "compare-lit-record.json": (
        f"compare lit-record.csv {_DIPOLE} --waveform field.csv {_LIT_RECORD} --json"
    ),
    **{f"benchmark-{name}.csv": f"benchmark {name}" for name in BENCHMARKS},
    "benchmark-solid-rod.json": "benchmark solid-rod --json",
    "benchmark-plane-wave.json": "benchmark plane-wave --json",
    "compare-benchmark.json": "compare benchmark-monopole.csv --benchmark monopole --json",
}
"""For each stored file, the command that wrote it. It runs in that folder, with `--out`."""

THINNED = ("compare-openems.csv",)
"""The commands' files of which only some rows are stored."""

_ROD_LINK = "frequency=140+MHz&length=1+m&radius=25+mm&gap=5+mm&solid=on"
_LIT_LINK = "length=1+m&radius=1+mm&gap=1+cm&load=50%40gap&incidence=60%C2%B0&amplitude=2+V%2Fm"
_DIPOLE_LINK = "length=1+m&radius=5+mm&gap=2+cm"

LINKS = {
    "current-rod": f"view=current&{_ROD_LINK}&rows=6",
    "current-wave": f"view=current&{_LIT_LINK}&rows=6",
    "feed-rod": f"view=feed&{_ROD_LINK}&points=3",
    "feed-wave": f"view=feed&{_LIT_LINK}&points=3&reference=75+%CE%A9",
    "field-rod": f"view=field&{_ROD_LINK}",
    "compare-wave": "view=compare&tolerance=5",
    "compare-port": "view=compare&length=205+mm&solution=680000000.0",
    "compare-record": f"view=compare&{_DIPOLE_LINK}&z=25+cm&width=3+ns",
    "pulse-dipole": (
        f"view=pulse&{_DIPOLE_LINK}&voltage=2+V&width=3+ns&delay=1+ns&distances=0+m%3B+25+cm"
        "&theta=45%C2%B0&tmax=20+ns&moment=5+ns"
    ),
    "pulse-hemp": (
        f"view=pulse&{_DIPOLE_LINK}&load=50%40gap&incidence=60%C2%B0&amplitude=50+kV%2Fm&pulse=hemp"
        "&bandwidth=300+MHz&distances=10+cm&tmax=20+ns"
    ),
}
"""Each download of link NAME is stored as `links/NAME/FILE`."""

UPLOADS = {
    "compare-wave": ("wave.out",),
    "compare-port": ("../../fdtd/openems/port_ut_1", "../../fdtd/openems/port_it_1"),
    "compare-record": ("record.csv",),
}
"""The files that are uploaded before a link is opened."""

PULSE_LINKS = {
    "pulse-dipole": f"pulse {_DIPOLE} --voltage 2 --width 3ns --delay 1ns",
    "pulse-hemp": (
        f"pulse {_DIPOLE} --load 50@gap --incidence 60deg --amplitude 50kV/m --hemp"
        " --bandwidth 300MHz"
    ),
}
"""The command for each link's wire and pulse. A release may give a download other times."""

EXACT_EXPORTS = (
    "current-rod.csv",
    "current-wave.csv",
    "admittance-rod.csv",
    "admittance-rod.s1p",
    "pulse-rod.csv",
    "benchmark-solid-rod.csv",
    "benchmark-plane-wave.csv",
    "links/current-rod/current.csv",
    "links/current-wave/current.csv",
    "links/feed-rod/feed.s1p",
)
"""The stored files that `compare` opens with no options, and finds to be exact."""
