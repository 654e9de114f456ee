import { RequestRefused, requestJson } from '../../frame/browser/server.js';

/** Why a request gave no answer. */
export class RequestFailure extends Error {
  constructor(
    readonly kind: 'session-ended' | 'unreachable' | 'refused',
    message = '',
  ) {
    super(message);
  }
}

/** Asks one of the editor's routes. It is answered in the page's language. */
export async function askWorkbench<Answer>(route: string, body: unknown): Promise<Answer> {
  try {
    return await requestJson<Answer>(`/editor/${route}?lang=${document.documentElement.lang}`, body);
  } catch (error) {
    if (!(error instanceof RequestRefused)) throw new RequestFailure('unreachable');
    throw new RequestFailure(error.status === 401 ? 'session-ended' : 'refused', error.message);
  }
}
