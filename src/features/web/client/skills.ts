import type { Skill } from '../../../client/setup/skills';

export const youtubeSkills: Skill[] = [
  {
    name: 'youtube-search',
    description: 'Find talks and tutorials on YouTube. Use when the user asks for videos on a subject.',
    steps: [
      "Call Holdover's `youtube_search` tool with a few words on the subject, or run the command below. The quota is small, so search once or twice.",
      'Rank the results by how well they fit and how recent they are, and group them by topic.',
      'Show the title, channel, date and link of the best, and let the user choose.',
      'If it says that a key is missing or the quota is spent, pass that on and do not try again.',
    ],
    command: 'holdover youtube search "<words>"',
  },
  {
    name: 'youtube-transcript',
    description: "Read a YouTube video's transcript. Use when the user gives a video to summarise, quote or remember.",
    steps: [
      "Call Holdover's `youtube_transcript` tool with the video's link or id, or run the command below. Given only a subject, find videos with the holdover-youtube-search skill first.",
      'Cite each point by its timestamp. Automatic captions get names and numbers wrong, so check those.',
      'To remember the video, call the tool with import set to true, or propose its lessons with `checkpoint`. Both wait for review. Never import from the shell, which skips that.',
      'If it says that there are no captions or the request was blocked, pass that on. Never guess at the content.',
    ],
    command: 'holdover youtube transcript "<link>"',
  },
];
