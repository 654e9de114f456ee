// Reading what a browser sends, and answering with a file.
import { HTTPException } from 'hono/http-exception';
import type * as z from 'zod';
import type { WorkbenchContext } from '../context.js';

/** The fields of a form that was posted. A field that was not sent reads as empty. */
export interface PostedForm {
  /** Without spaces around it. */
  text(name: string): string;
  /** As it was typed, as for a password. */
  exact(name: string): string;
  all(name: string): string[];
  has(name: string): boolean;
}

export async function readPostedForm(c: WorkbenchContext): Promise<PostedForm> {
  const fields = new URLSearchParams(await c.req.text());
  return {
    text: (name) => fields.get(name)?.trim() ?? '',
    exact: (name) => fields.get(name) ?? '',
    all: (name) => fields.getAll(name),
    has: (name) => fields.has(name),
  };
}

/** A body that does not fit the schema is answered with 400. */
export async function readPostedJson<Schema extends z.ZodType>(
  c: WorkbenchContext,
  schema: Schema,
): Promise<z.output<Schema>> {
  const parsed = schema.safeParse(await c.req.json().catch(() => undefined));
  if (!parsed.success) throw new HTTPException(400);
  return parsed.data;
}

/** An address from a request, such as `?next=`, if it stays within the workbench. */
export function localPath(address: string | undefined): string | undefined {
  const origin = 'http://workbench.invalid';
  const url = address?.startsWith('/') ? URL.parse(address, origin) : null;
  if (url?.origin !== origin || url.pathname.startsWith('//')) return undefined;
  return url.pathname + url.search + url.hash;
}

/** Offers text, bytes or a stream of them as a file to save. */
export function sendDownload(
  c: WorkbenchContext,
  name: string,
  content: string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): Response {
  const plainName = name.replace(/[^\w.-]/g, '_');
  const encodedName = encodeURIComponent(name).replace(/['()*]/g, '_');
  const headers = {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename="${plainName}"; filename*=UTF-8''${encodedName}`,
  };
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const part of typeof content === 'string' ? [content] : content) yield Buffer.from(part);
  }
  return c.body(ReadableStream.from(bytes()), 200, headers);
}
