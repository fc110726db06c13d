// Runs inline, before all else and in any browser: the states of loading and of failure.
(function () {
  var root = document.documentElement;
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

  // `remedy` is the id of the button or link to offer. The default is "retry"; "" offers none.
  window.showFailure = function (cause, remedy) {
    if (root.dataset.state === "error") return;
    root.dataset.state = "error";
    function show() {
      document.getElementById("failure-cause").textContent = cause;
      document.getElementById("retry").hidden = remedy !== undefined;
      if (remedy) document.getElementById(remedy).hidden = false;
      document.getElementById("retry").onclick = retry;
    }
    if (document.getElementById("downloads")) show();
    else document.addEventListener("DOMContentLoaded", show);
  };

  window.addEventListener("error", function (event) {
    var name = event.target.dataset && event.target.dataset.name;
    if (name) showFailure("Could not download " + name + ".");
  }, true);

  if (location.protocol === "file:" && "hosted" in root.dataset) {
    // Browsers let a page on a disk load no modules from the files beside it.
    showFailure("This copy of the page needs a web server. The single file beside it runs from a disk.", "open-single-file");
  } else if (typeof WebAssembly !== "object") {
    showFailure("This page computes with WebAssembly, which this browser lacks or has switched off.", "");
  } else if (!window.DecompressionStream || !HTMLScriptElement.supports || !HTMLScriptElement.supports("importmap")) {
    showFailure("This browser is too old for this page. Please use a current one.", "");
  }
})();
