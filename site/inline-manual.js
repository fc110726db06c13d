// Runs inline in the single file, which carries its manual as text. This gives that text an
// address, and points the page's links to it.
{
  const text = JSON.parse(document.getElementById("manual").textContent);
  const url = URL.createObjectURL(new Blob([text], { type: "text/html;charset=utf-8" }));
  for (const link of document.querySelectorAll("a[href^='#manual/']")) link.href = url + link.hash;
}
