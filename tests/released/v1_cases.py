"""The command lines and links whose outputs commit 1c30b46 stored in `v1/`."""

COMMANDS = {
    "current.csv": "current --ka 0.08 --kz -2:20:12",
    "current-metres.csv": (
        "current --frequency 300MHz --radius 5mm --z 10cm:2m:9 --log --voltage 2"
        " --a-terms 7 --b-terms 3 --thickness"
    ),
    "current-gap.csv": "current --ka 0.3 --kg 0.1 --surface total --kz -5:5:11",
    "coefficients.csv": "coefficients 8",
    "admittance.csv": "admittance --radius 5mm --gap 2mm --frequency 10MHz:3GHz:5 --voltage 3",
    "admittance-gaps.csv": "admittance --ka 0.08 --kg 0.001:0.1:3 --log --surface inner",
    "admittance.s1p": "admittance --radius 5mm --gap 2mm --frequency 10MHz:3GHz:5 --reference 75",
    "pattern.csv": "pattern --frequency 300MHz --radius 5mm --gap 2mm --theta 10deg:170deg:5",
    "pulse-step.csv": "pulse --radius 5mm --z 1m,3m --t 0:20ns:5",
    "pulse-gaussian.csv": "pulse --radius 5mm --z 1m --width 1ns --t 4ns:12ns:5",
    "pulse-double.csv": "pulse --radius 1cm --z 100m --rise 1us --decay 9us --t 1us:9us:3",
    "pulse-lightning.csv": "pulse --radius 1cm --z 1km --lightning --voltage 9kV --t 9us:90us:3",
    "deck.nec": "deck --frequency 144MHz --radius 2mm --voltage 2",
    "compare-fit.json": "compare printout.out --fit-ends --json",
    "compare-fit.csv": "compare printout.out --fit-ends",
    "compare-no-fit.json": "compare printout.out --no-fit-ends --radius 1mm --json",
    "compare-table.json": "compare table.txt --ka 0.08 --voltage 2 --columns kz,real,imag --json",
}
"""For each stored file, the command that wrote it. It runs in that folder, with `--out`."""

DEFAULT_COMPARISON = "compare printout.out --json"
"""Its keys are stored in `compare-fit.json`, since the release fitted a printout by default."""

LINKS = {
    "current": (
        "view=current&frequency=144+MHz&radius=2+mm&voltage=2+V&a_terms=6&b_terms=2&thickness=on"
        "&z=3+m&zmax=10+m&show=parts&scale=log&unit=m&rows=6"
    ),
    "series": "view=series&ka=0.6&measure=magnitude&order=6&kz=7",
    "series-default": "view=series&order=3",
    "paper": "view=paper",
    "feed": (
        "view=feed&radius=10+mm&gap=1+mm&surface=total&fmin=50+MHz&fmax=2+GHz&points=5"
        "&spacing=log&quantity=impedance&reference=75+%CE%A9"
    ),
    "feed-delta": "view=feed&points=4",
    "pulse": (
        "view=pulse&radius=1+cm&pulse=double&rise=1+ns&decay=9+ns&distances=2+m"
        "&clock=front&timescale=log"
    ),
    "compare": "view=compare&radius=1+mm&own_radius=on&fit=on&tolerance=2",
}
"""Each download of link NAME is stored as `links/NAME/FILE`."""

UPLOADS = dict.fromkeys(LINKS, ("printout.out",))
"""The files that are uploaded before a link is opened."""
