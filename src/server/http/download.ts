import { z } from 'zod';
import type { Download } from '../../protocol/api/download';

/** The output of a capability that answers with a file. */
export const download = z.custom<Download>();

/** A file as an attachment. Nothing in it runs, even if a browser is made to show it. */
export function downloadResponse({ name, media_type, data }: Download): Response {
  const ascii = name.replace(/[^\w.-]+/g, '_');
  const encoded = encodeURIComponent(name.toWellFormed()).replace(/['()*]/g, '_');
  return new Response(data as Uint8Array<ArrayBuffer>, {
    headers: {
      'content-type': media_type.startsWith('text/') ? `${media_type}; charset=utf-8` : media_type,
      'content-length': String(data.length),
      'content-disposition': `attachment; filename="${ascii}"; filename*=UTF-8''${encoded}`,
      'content-security-policy': "sandbox; default-src 'none'",
      'x-content-type-options': 'nosniff',
    },
  });
}
