const idPattern = /^[\w-]{11}$/;

export const watchUrl = (videoId: string): string => `https://www.youtube.com/watch?v=${videoId}`;

/** The video that an id or any of YouTube's addresses names. A channel or a playlist names none. */
export function videoIdOf(given: string): string | undefined {
  const written = given.trim();
  if (idPattern.test(written)) return written;
  const address = /^https?:\/\//i.test(written) ? written : `https://${written}`;
  if (!URL.canParse(address)) return undefined;
  const { hostname, pathname, searchParams } = new URL(address);
  const [, first = '', second = ''] = pathname.split('/');
  let id: string | null = null;
  if (/^(www\.)?youtu\.be$/.test(hostname)) id = first;
  else if (/^((www|m|music)\.)?youtube(-nocookie)?\.com$/.test(hostname))
    id = /^(embed|shorts|live|v)$/.test(first) ? second : searchParams.get('v');
  return id && idPattern.test(id) && id !== 'videoseries' ? id : undefined;
}
