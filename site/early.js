// Runs inline, before all else and in any browser: the theme, and the state of failure.
(function () {
  var root = document.documentElement;
  var theme = null;
  try {
    theme = localStorage.getItem("infinite-antenna-theme");
  } catch (error) {
    // Storage is switched off; follow the system.
  }
  root.dataset.theme = theme || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.dataset.state = "loading";
  // The prerendered page shows the defaults, which must not pass for a shared link's curves.
  if (location.search) root.dataset.linked = "";

  // A broken download may sit in the browser's cache, so each file is asked for afresh.
  function retry() {
    var urls = JSON.parse(document.getElementById("downloads").textContent);
    this.disabled = true;
    Promise.all(urls.map(function (url) {
      return fetch(url, { cache: "reload", signal: AbortSignal.timeout(10000) })
        .then(function (response) { return response.body.cancel(); })
        .catch(function () {});
    })).then(function () { location.reload(); });
  }

  window.showFailure = function (cause, final) {
    if (root.dataset.state === "error") return;
    root.dataset.state = "error";
    function show() {
      document.getElementById("failure-cause").textContent = cause;
      document.getElementById("retry").hidden = Boolean(final);
      document.getElementById("retry").onclick = retry;
    }
    if (document.getElementById("downloads")) show();
    else document.addEventListener("DOMContentLoaded", show);
  };

  window.addEventListener("error", function (event) {
    var name = event.target.dataset && event.target.dataset.name;
    if (name) showFailure("Could not download " + name + ".");
  }, true);

  if (typeof WebAssembly !== "object") {
    showFailure("This page computes with WebAssembly, which this browser lacks or has switched off.", true);
  } else if (!window.DecompressionStream || !HTMLScriptElement.supports || !HTMLScriptElement.supports("importmap")) {
    showFailure("This browser is too old for this page. Please use a current one.", true);
  }
})();
