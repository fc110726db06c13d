"""The site in a stock Firefox, which Playwright cannot drive, through WebDriver BiDi."""

import contextlib
import itertools
import json
import re
import subprocess

import pytest
from websockets.sync.client import connect

import infinite_antenna as ia
from support.browsers import find_firefox

PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.trr.mode": 5,
}

SUMMARIES = """(async () => {
  const root = document.documentElement, summaries = [];
  const settle = async () => {
    do await new Promise((resolve) => setTimeout(resolve, 100));
    while (root.dataset.state !== "error" && "busy" in root.dataset);
  };
  await settle();
  if (root.dataset.state === "error") throw new Error(document.getElementById("failure").innerText);
  for (const button of document.querySelectorAll("nav a, [data-action=example]")) {
    button.click();
    await settle();
    summaries.push(document.querySelector(".view:not([hidden]) .summary").innerText);
  }
  const click = async (selector) => {
    document.querySelector(selector).click();
    await settle();
  };
  await click("nav [data-set='view=field']");
  await click("#view-field .restart");
  await click("#view-field .summary .chip");
  await click("#view-field .code summary");
  const map = Bokeh.index.roots.find((view) => view.model.name === "field-map").model;
  const lines = () => `${map.renderers[1].data_source.data.xs}`;
  const still = lines();
  await click("#view-field .play");
  while (lines() === still) await settle();
  const empty = [...document.querySelectorAll("figure:not([hidden]) .plot:empty")];
  const field = document.getElementById("view-field").innerText;
  await click("#view-field [data-shape=Monopole]");
  await click("#view-field [data-set='instead=radius']");
  const box = document.querySelector("#view-field [data-slot=radius] > *").shadowRoot;
  const radius = box.querySelector("input").value;
  const preset = document.querySelector("#view-field .presets [aria-current]").innerText;
  const tab = document.querySelector("nav [data-set='view=feed']");
  tab.dataset.set += "&points=2&radius=0.635mm&coax=SMA&insulation=2mm:PTFE&medium=4";
  await click(`nav [data-set='${tab.dataset.set}']`);
  return {
    radius,
    preset,
    feed: document.getElementById("view-feed").innerText,
    summaries: summaries.join(" "),
    field,
    undrawn: empty.map((slot) => slot.dataset.slot),
  };
})().then(JSON.stringify)"""

SEARCH = """(async () => {
  document.querySelector("[data-action=search]").click();
  const input = document.querySelector("#search input");
  input.value = "misprints";
  await input.oninput();
  return document.querySelector("#search li a").href;
})()"""


@contextlib.contextmanager
def firefox(profile):
    """Gives a function that sends one command, and the list of the page's logged errors."""
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in PREFERENCES.items())
    (profile / "user.js").write_text("".join(lines))
    command = [find_firefox(), "--headless", "--no-remote", "--profile", profile]
    command += ["--remote-debugging-port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = next(m[0] for line in process.stderr if (m := re.search(r"ws://\S+", line)))
            with connect(f"{address}/session", proxy=None, max_size=None) as socket:
                ids, errors = itertools.count(), []

                def send(method, **params):
                    socket.send(json.dumps({"id": next(ids), "method": method, "params": params}))
                    while (reply := json.loads(socket.recv(timeout=180)))["type"] == "event":
                        if reply["params"]["level"] == "error":
                            errors.append(reply["params"]["text"])
                    return reply["result"]

                yield send, errors
        finally:
            process.terminate()


@pytest.mark.skipif(not find_firefox(), reason="Firefox is not on PATH, and could not be installed")
def test_the_site_and_the_single_file_compute_in_firefox(host, site, tmp_path):
    with firefox(tmp_path) as (send, errors):
        send("session.new", capabilities={})
        send("session.subscribe", events=["log.entryAdded"])
        tab = send("browsingContext.create", type="tab")["context"]
        for url, ka in ((host.url, 0.08), (f"{site.as_uri()}/infinite-antenna.html?ka=0.3", 0.3)):
            send("browsingContext.navigate", context=tab, url=url, wait="complete")
            run = {"expression": SUMMARIES, "target": {"context": tab}, "awaitPromise": True}
            outcome = send("script.evaluate", **run)
            assert outcome["type"] == "success", outcome["exceptionDetails"]["text"]
            seen = json.loads(outcome["result"]["value"])
            text = seen["summaries"]
            assert f"{1e3 * abs(ia.current(ka, 5)):.6g} mA" in text
            assert all(part in text for part in ("best place", "claims", "radiates", "good to 1%"))
            assert seen["undrawn"] == []
            h_phi = ia.Wire(1e-3, 0.5, gap=0.002).near_field(299792458, 0.5, 0).h_phi
            # The preset has the same shape in wavelengths, at 300 MHz.
            assert f"{1e3 * abs(h_phi) * 300 / 299.792458:.4g} mA/m" in seen["field"]
            assert "wire.near_field(" in seen["field"]
            assert all(part in seen["feed"] for part in ("line's own impedance", "Velocity factor"))
            assert seen["preset"] == "Monopole"
            assert seen["radius"] == "0.001 λ"
        for url in (f"{host.url}manual/", f"{site.as_uri()}/infinite-antenna.html#manual/index/"):
            send("browsingContext.navigate", context=tab, url=url, wait="complete")
            outcome = send("script.evaluate", **run | {"expression": SEARCH})
            assert re.search(r"theory\S+misprints$", outcome["result"]["value"])
        assert errors == []
