// Filters the data model's page while the reader types. The server does the filtering, as it does without JavaScript.

const PAUSE_MILLISECONDS = 150;
const CHANGING_PARTS = ['model-count', 'model-terms'];

const form = document.getElementById('model-filter');
let timer;
let latest;

async function showFiltered() {
  const address = `${form.action}?${new URLSearchParams(new FormData(form))}`;
  latest = address;
  const response = await fetch(address);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  if (!response.ok || address !== latest) return;
  for (const id of CHANGING_PARTS) document.getElementById(id).replaceChildren(...page.getElementById(id).childNodes);
  document.querySelector('a.language').href = page.querySelector('a.language').getAttribute('href');
  history.replaceState(null, '', address);
}

form.addEventListener('input', () => {
  clearTimeout(timer);
  // If the server cannot be reached, the list stays as it is, and the form's button shows the fault.
  timer = setTimeout(() => showFiltered().catch(() => {}), PAUSE_MILLISECONDS);
});
