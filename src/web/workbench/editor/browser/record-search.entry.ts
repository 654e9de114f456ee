// Shows the results of a search for records as it is typed, and lets the arrow keys go through them.
const form = document.querySelector<HTMLFormElement>('.record-search');
const input = form?.querySelector<HTMLInputElement>('[name=q]');
const found = document.getElementById('found');

const TYPING_PAUSE_MS = 120;
let latest: AbortController | undefined;

async function showResults(text: string): Promise<void> {
  latest?.abort();
  latest = new AbortController();
  const { signal } = latest;
  await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
  const address = new URL(location.href);
  address.searchParams.set('q', text);
  address.searchParams.delete('page');
  try {
    const page = await (await fetch(address, { signal })).text();
    const results = new DOMParser().parseFromString(page, 'text/html').getElementById('found');
    if (!results || signal.aborted) return;
    found?.replaceChildren(...results.childNodes);
    history.replaceState(null, '', address);
  } catch {
    // A newer search took its place, or the workbench is away. The form still works by itself.
  }
}

input?.addEventListener('input', () => showResults(input.value));

document.addEventListener('keydown', (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...document.querySelectorAll<HTMLElement>('.record-search [name=q], .hits a, .templates a')];
  const index = stops.indexOf(event.target as HTMLElement);
  if (!step || index < 0) return;
  event.preventDefault();
  stops[index + step]?.focus();
});

export {};
