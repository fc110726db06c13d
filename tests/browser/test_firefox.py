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
  if (root.dataset.state === "error") return document.getElementById("failure").innerText;
  for (const button of document.querySelectorAll("nav a, [data-action=example]")) {
    button.click();
    await settle();
    summaries.push(document.querySelector(".view:not([hidden]) .summary").innerText);
  }
  return `${summaries.join(" ")} ${Bokeh.index.roots.filter((view) => view.frame).length} plots`;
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
            text = send("script.evaluate", **run)["result"]["value"]
            assert f"{1e3 * abs(ia.current(ka, 5)):.6g} mA" in text
            assert all(part in text for part in ("best place", "claims", "radiates", "good to 1%"))
            assert text.endswith(" 25 plots")
        assert errors == []
