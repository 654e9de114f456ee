// Sends a chosen or dropped file at once, with a progress bar, and puts the upload's id into its form.
const zone = document.querySelector('.file-drop') as HTMLElement;
const chooser = zone.querySelector('[type=file]') as HTMLInputElement;
const uploadId = zone.querySelector('[name=upload]') as HTMLInputElement;
const state = zone.querySelector('[role=status]') as HTMLElement;
const bar = zone.querySelector('progress') as HTMLProgressElement;
const form = chooser.form as HTMLFormElement;

let request: XMLHttpRequest | undefined;
let sendsFormOnArrival = false;

function show(text: string | undefined, name: string): void {
  state.textContent = text?.replace('{name}', () => name) ?? '';
  state.classList.remove('field-error');
}

function fail(text: string | undefined): void {
  state.textContent = text ?? '';
  state.classList.add('field-error');
  chooser.value = '';
  bar.hidden = true;
}

function send(): void {
  request?.abort();
  uploadId.value = '';
  const file = chooser.files?.[0];
  if (!file) return;
  if (file.size > Number(zone.dataset.mostBytes)) {
    fail(zone.dataset.tooLarge);
    return;
  }
  sendsFormOnArrival ||= zone.dataset.sendsForm !== undefined;
  show(zone.dataset.sending, file.name);
  bar.hidden = false;
  // Unlike fetch, it tells how much has been sent.
  const sending = new XMLHttpRequest();
  request = sending;
  sending.open('POST', `/uploads?${new URLSearchParams({ name: file.name })}`);
  sending.responseType = 'json';
  sending.upload.onprogress = ({ loaded, total }) => {
    if (total > 0) bar.value = loaded / total;
  };
  sending.onerror = () => fail(zone.dataset.failed);
  sending.onload = () => {
    const answer = sending.response as { id?: string; error?: string } | null;
    if (!answer?.id) return fail(answer?.error ?? zone.dataset.failed);
    uploadId.value = answer.id;
    bar.hidden = true;
    show(zone.dataset.sent, file.name);
    if (sendsFormOnArrival) form.requestSubmit();
  };
  sending.send(file);
}

chooser.addEventListener('change', () => {
  sendsFormOnArrival = false;
  send();
});

form.addEventListener('submit', (event) => {
  if (uploadId.value) return;
  event.preventDefault();
  sendsFormOnArrival = true;
  // After "Back", the browser still shows a file that this page has not sent.
  if (bar.hidden) send();
});

// The whole page takes a drop, since a file that missed the box would replace the page.
document.addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  zone.classList.add('is-target');
});
document.addEventListener('dragleave', () => zone.classList.remove('is-target'));
document.addEventListener('drop', (event) => {
  zone.classList.remove('is-target');
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  const chosen = new DataTransfer();
  chosen.items.add(file);
  chooser.files = chosen.files;
  chooser.dispatchEvent(new Event('change'));
});
