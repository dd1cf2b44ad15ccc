import { z } from 'zod';
import { HoldoverError } from '../../../../protocol/api/errors';

const track = z.object({ baseUrl: z.url(), languageCode: z.string(), kind: z.string().optional() });
const trackList = z.object({
  captionTracks: z.array(track).default([]),
  audioTracks: z
    .array(z.object({ audioTrackId: z.string().default(''), defaultCaptionTrackIndex: z.number().optional() }))
    .default([]),
  defaultAudioTrackIndex: z.number().default(0),
});

/** The parts of the player's reply that are read. */
export const player = z.object({
  playabilityStatus: z.object({ status: z.string(), reason: z.string().default('') }),
  videoDetails: z.object({ title: z.string(), author: z.string().default('') }).optional(),
  captions: z.object({ playerCaptionsTracklistRenderer: trackList.optional() }).optional(),
});

export type Player = z.infer<typeof player>;
export type Track = z.infer<typeof track>;

export const isGenerated = ({ kind }: Track): boolean => kind === 'asr';
const baseOf = (language: string): string => language.toLowerCase().replace(/[-_].*/, '');

export function blocked(): HoldoverError {
  return new HoldoverError(
    'unavailable',
    'YouTube blocked the request.',
    'It often blocks cloud and VPN addresses. Try later or from another network, or import a subtitle file.',
  );
}

export function requirePlayable({ playabilityStatus: { status, reason } }: Player, videoId: string): void {
  if (status === 'OK') return;
  if (/not a bot|unusual traffic/i.test(reason)) throw blocked();
  const why = reason ? ` YouTube says: ${reason.replace(/\.?$/, '.')}` : '';
  if (status === 'LOGIN_REQUIRED')
    throw new HoldoverError('not_found', `Video ${videoId} is private or age-restricted, so it needs a login.${why}`);
  throw new HoldoverError('not_found', `Video ${videoId} is not available.${why}`);
}

/**
 * A dubbed video has recognised speech in each of its languages, and its default audio follows the listener. The id of
 * the original audio ends in `.4`, as in `ja.4`.
 */
function spokenLanguage({ captionTracks, audioTracks, defaultAudioTrackIndex }: z.infer<typeof trackList>): string {
  const original = audioTracks.find(({ audioTrackId }) => audioTrackId.endsWith('.4'));
  if (original) return original.audioTrackId.slice(0, -2);
  const [recognised, ...dubs] = captionTracks.filter(isGenerated);
  if (recognised && dubs.length === 0) return recognised.languageCode;
  return captionTracks[audioTracks[defaultAudioTrackIndex]?.defaultCaptionTrackIndex ?? -1]?.languageCode ?? 'en';
}

/** A track in the wanted language, or else in the spoken one. One that a person wrote beats speech recognition. */
export function chooseTrack({ captions }: Player, videoId: string, wanted: string | undefined): Track {
  const list = captions?.playerCaptionsTracklistRenderer;
  const tracks = list?.captionTracks ?? [];
  const [first] = tracks;
  if (!list || !first) throw new HoldoverError('not_found', `Video ${videoId} has no captions.`);
  const language = (wanted ?? spokenLanguage(list)).toLowerCase().replace('_', '-');
  const cost = (given: Track): number =>
    2 * Number(isGenerated(given)) + Number(given.languageCode.toLowerCase() !== language);
  const [best] = tracks
    .filter(({ languageCode }) => baseOf(languageCode) === baseOf(language))
    .sort((a, b) => cost(a) - cost(b));
  if (best || !wanted) return best ?? first;
  const offered = [...new Set(tracks.map(({ languageCode }) => languageCode))].join(', ');
  throw new HoldoverError('not_found', `Video ${videoId} has no captions in ${wanted}.`, `It has: ${offered}.`);
}
