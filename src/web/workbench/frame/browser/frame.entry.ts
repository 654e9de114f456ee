// Runs on every page: a double click must not send a form twice.
const PAUSE_MS = 1500;
const lastSent = new WeakMap<EventTarget, number>();

document.addEventListener('submit', (event) => {
  const form = event.target;
  if (event.defaultPrevented || !(form instanceof HTMLFormElement) || form.getAttribute('method') !== 'post') return;
  const last = lastSent.get(form);
  if (last !== undefined && event.timeStamp - last < PAUSE_MS) event.preventDefault();
  else lastSent.set(form, event.timeStamp);
});
