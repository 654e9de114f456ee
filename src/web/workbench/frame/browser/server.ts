// How a page's script talks to the workbench.

/** The workbench refused. The message is in the user's language. */
export class RequestRefused extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly answer: unknown,
  ) {
    super(message);
  }
}

/** A GET, or a POST if there is a body. */
export async function requestJson<Answer>(path: string, body?: unknown, signal?: AbortSignal): Promise<Answer> {
  const response = await fetch(path, {
    headers: { Accept: 'application/json', 'Content-Type': 'application/json' },
    signal,
    ...(body !== undefined && { method: 'POST', body: JSON.stringify(body) }),
  });
  if (response.ok) return (await response.json()) as Answer;
  // A proxy's own error page is not JSON.
  const answer = (await response.json().catch(() => ({}))) as { error?: string };
  throw new RequestRefused(answer.error ?? `${response.status} ${response.statusText}`, response.status, answer);
}

/** What the page was given by `pageData`. */
export function readPageData<Data>(id: string): Data {
  return JSON.parse(document.getElementById(id)?.textContent ?? 'null') as Data;
}

/** For CodeMirror's `EditorView.cspNonce`. */
export function pageStyleNonce(): string {
  return document.querySelector<HTMLMetaElement>('meta[name="style-nonce"]')?.content ?? '';
}
