"""The command lines and links whose outputs commit b67a6e0 stored in `v2/`: real wires."""

_DIPOLE = "--diameter 14AWG --conductivity copper --gap 2cm"
_WHIP = "--frequency 3.6MHz --diameter 2cm --length 10m --ground --gap 5cm --load 30uH+4ohm@5m:20cm"
_OFF_CENTRE = "--radius 1mm --length 1m --gap 1cm --feed 33% --load 50-j30@20cm"
_TRAPS = "--diameter 2mm --length 16m --gap 5cm --load 4uH//30pF//50kohm@-5m,5m"

COMMANDS = {
    "current-whip.csv": f"current {_WHIP} --conductivity aluminium --z 0:10m:9 --voltage 2",
    "current-off-centre.csv": f"current --frequency 300MHz {_OFF_CENTRE} --z -0.5m:0.5m:9",
    "current-outer.csv": "current --ka 0.3 --kg 0.1 --length 0.5wl --surface outer --kz -1:1:5",
    "current-endless.csv": f"current --frequency 14MHz {_DIPOLE} --z 1m:1km:4 --log",
    "admittance-traps.csv": f"admittance {_TRAPS} --frequency 7MHz:15MHz:5 --reference 75",
    "admittance-lengths.csv": f"admittance {_DIPOLE} --frequency 14.2MHz --length 9m:11m:3",
    "admittance-resonances.csv": (
        f"admittance {_DIPOLE} --frequency 14.2MHz --length 9m:11m:3 --resonances"
    ),
    "admittance-whip.csv": f"admittance {_WHIP}",
    "admittance-off-centre.s1p": f"admittance {_OFF_CENTRE} --frequency 100MHz:400MHz:4",
    "pattern-whip.csv": f"pattern {_WHIP} --conductivity 3e7 --theta 0:90deg:4",
    "pattern-off-centre.csv": f"pattern --frequency 300MHz {_OFF_CENTRE} --theta 20deg:160deg:5",
    "field-tube.csv": "field --frequency 300MHz --radius 5mm --rho 1cm,1m --z 10cm,1m",
    "field-whip.csv": f"field {_WHIP} --power 100W --rho 1m,20m --z 1m,12m",
    "pulse-diameter.csv": "pulse --diameter 14AWG --z 1m --width 1ns --t 4ns:12ns:3",
    "deck-whip.nec": f"deck {_WHIP} --conductivity aluminium --segments 11",
    "deck-off-centre.nec": f"deck --frequency 300MHz {_OFF_CENTRE}",
    "compare-dipole.json": "compare dipole.out --json",
    "compare-dipole.csv": "compare dipole.out",
    "compare-ground.json": "compare ground.out --json",
    "compare-loaded.json": "compare loaded.out --json",
    "compare-mininec.json": "compare mininec.out --json",
    "compare-sweep.json": "compare sweep.out --json",
    "compare-sweep.csv": "compare sweep.out",
    "compare-one-of-a-sweep.json": "compare sweep.out --frequency 750MHz --json",
    "compare-several.json": "compare coarse.out fine.out --json",
    "compare-several.csv": "compare coarse.out fine.out",
    "compare-dipole-again.json": "compare compare-dipole.csv --json",
    "compare-sweep-again.json": "compare compare-sweep.csv --json",
    "compare-impedances.json": "compare impedances.txt --radius 1mm --length 0.5m --gap 5mm --json",
}
"""For each stored file, the command that wrote it. It runs in that folder, with `--out`."""

_MONOPOLE = "length=0.25+wl&ground=on&diameter=14+AWG&gap=1+cm&conductivity=copper&load=20nH%4010cm"
_LONG = "length=1+m&feed=33%25&radius=1+mm&gap=1+cm&load=50-j30%4020cm"

LINKS = {
    "current": f"view=current&{_MONOPOLE}&waves=sum&rows=6",
    "current-off-centre": f"view=current&{_LONG}&surface=outer&rows=6",
    "series": f"view=series&{_LONG}&order=3&map_measure=phase",
    "paper": f"view=paper&{_LONG}",
    "feed": f"view=feed&{_MONOPOLE}&points=5",
    "feed-delta": "view=feed&length=0.5+m&radius=1+mm&points=4",
    "field": f"view=field&{_LONG}&rho=2+m&along=10+cm&power=5+W&colours=magnetic&height=2+m",
    "pulse": f"view=pulse&{_LONG}&distances=20+cm",
    "compare": "view=compare&length=0.5+m&radius=1+mm&segments=11",
    "compare-sweep": "view=compare&tolerance=5",
    "compare-several": "view=compare&tolerance=5",
}
"""Each download of link NAME is stored as `links/NAME/FILE`."""

UPLOADS = {
    "compare": ("dipole.out",),
    "compare-sweep": ("sweep.out",),
    "compare-several": ("coarse.out", "fine.out"),
}
"""The files that are uploaded before a link is opened."""

EXACT_EXPORTS = (
    "current-whip.csv",
    "current-off-centre.csv",
    "current-outer.csv",
    "current-endless.csv",
    "admittance-traps.csv",
    "admittance-whip.csv",
    "admittance-off-centre.s1p",
    "links/current/current.csv",
    "links/current-off-centre/current.csv",
    "links/feed/feed.csv",
    "links/feed/feed.s1p",
)
"""The stored files that `compare` opens with no options, and finds to be exact."""
