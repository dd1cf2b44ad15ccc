import { z } from 'zod';
import { clip } from '../../../memory/text/clip';
import { NotebookError } from '../memory/account';
import { upgradeHint } from './program';
import type { Ended } from './run';

/** Most commands give a code and a message. Those that wait or download give a status, and the message as `error`. */
const complaint = z.object({
  error: z.union([z.boolean(), z.string()]).nullish(),
  code: z.string().optional(),
  message: z.string().optional(),
  status: z.string().optional(),
  retry_after: z.number().nullish(),
});

const quotedLength = 1_500;
const loginGone = /authentication (expired|failed)|re-?authenticate|notebooklm login/i;
const throttled = /rate.?limit|quota|\b429 Too Many|HTTP 429/i;
const unreachable = /connect|timed? ?out|network|name resolution|getaddrinfo|nodename|proxy|server error|HTTP 5\d\d/i;
const unreadable =
  /decod|pars(e|ing)|unrecogni[sz]ed|safe_index|data_at_failure|drift|(structure|format|id|api) (may have |has )?changed|no result found for rpc/i;

export function changedReply(detail: string): NotebookError {
  const message = `notebooklm gave a reply that Holdover does not understand: ${clip(detail.trim(), quotedLength) || 'nothing'}`;
  return new NotebookError('blocked', message, upgradeHint);
}

/** The program's codes do not tell the cases apart: offline is `UNEXPECTED_ERROR`, and a throttled write `UNCONFIRMED_WRITE`. */
export function failureOf(body: unknown, { stdout, stderr }: Ended, profile: string | null): NotebookError {
  const { data } = complaint.safeParse(body);
  const text = data?.message ?? (typeof data?.error === 'string' ? data.error : data?.status);
  if (!data || !text) return changedReply((stderr.trim() || stdout).slice(-quotedLength));

  const { code, status, retry_after } = data;
  const said = clip(text.replace(/^Error: /, '').replace(/\s+/g, ' '), quotedLength);
  // A user's own words and addresses come back, and must not be taken for the cause.
  const cause = said.replace(/(Failed to add (?:text )?source).*|https?:\/\/\S+/g, '$1');
  const login = `Run \`notebooklm ${profile ? `-p ${profile} ` : ''}login\` in a terminal, then try again.`;
  if (code === 'AUTH_REQUIRED') return new NotebookError('blocked', 'You are not logged in to NotebookLM.', login);
  if (code === 'AUTH_ERROR' || loginGone.test(cause))
    return new NotebookError('blocked', 'The NotebookLM login has expired.', login);
  if (code === 'RATE_LIMITED' || code === 'NOTEBOOK_LIMIT' || throttled.test(cause)) {
    const hint = retry_after ? `Try again in ${retry_after} seconds.` : 'Try again later. Local memory has no quota.';
    return new NotebookError('blocked', `A NotebookLM quota is used up: ${said}`, hint);
  }
  // The program calls this unconfirmed too, though Google has said no.
  if (cause.includes('Failed to add'))
    return new NotebookError('refused', `NotebookLM did not take the source: ${said}`, 'The notebook may be full.');
  if (unreadable.test(cause)) {
    const fault = code === 'UNCONFIRMED_WRITE' ? 'unconfirmed' : 'blocked';
    const hint = 'Google may have changed it. `pipx upgrade notebooklm-py` may help.';
    return new NotebookError(fault, `notebooklm could not read Google's reply: ${said}`, hint);
  }
  if (code === 'UNCONFIRMED_WRITE')
    return new NotebookError(
      'unconfirmed',
      `NotebookLM did not confirm it: ${said}`,
      'Look there before you try again.',
    );
  if (/rejected this request \((not found|permission denied)\)/.test(cause)) {
    const hint = 'Check the id, and that the profile is that of the Google account which has it.';
    return new NotebookError('refused', 'NotebookLM does not have that, or not for this account.', hint, 'not_found');
  }
  if (code === 'NOT_FOUND')
    return new NotebookError('refused', `NotebookLM: ${said}`, "Check the id, and the project's profile.", 'not_found');
  if (code === 'VALIDATION_ERROR')
    return new NotebookError('refused', `NotebookLM: ${said}`, undefined, 'invalid_input');
  if (status === 'timeout' || code === 'ARTIFACT_TIMEOUT')
    return new NotebookError('blocked', `NotebookLM is still at it: ${said}`, 'Retry the job to go on waiting.');
  if (status) return new NotebookError('refused', `NotebookLM could not finish it: ${said}`);
  if (code === 'NETWORK_ERROR' || unreachable.test(cause))
    return new NotebookError('passing', `Cannot reach NotebookLM: ${said}`, 'Check the connection and the proxy.');
  return new NotebookError('refused', `NotebookLM: ${said}`);
}
