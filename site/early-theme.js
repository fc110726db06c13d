// Runs inline before anything is painted, in the page and in the manual: the choice of theme.
{
  const { dataset } = document.documentElement;
  dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  try {
    dataset.theme = localStorage.getItem("infinite-antenna-theme") ?? dataset.theme;
  } catch {
    // Storage is switched off; follow the system.
  }
}
