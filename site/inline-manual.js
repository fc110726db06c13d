// Runs first in the single file. At an address in the manual, the file is the manual: that is
// written here, and <plaintext> turns the rest of the file into hidden text, so none of it runs.
if (location.hash.startsWith("#manual/")) {
  document.write(JSON.parse(document.getElementById("manual").textContent), "<plaintext hidden>");
}
