import type { FeatureSamples } from '../../support/feature-samples';

const addresses = ['SEARXNG_URL', 'BRAVE_URL', 'YOUTUBE_URL', 'YOUTUBE_API_URL'];

export const samples: FeatureSamples = {
  env: (url) => ({
    ...Object.fromEntries(addresses.map((name) => [`HOLDOVER_${name}`, url])),
    HOLDOVER_YOUTUBE_API_KEY: 'none',
  }),
  fields: { videoId: 'abcdefghijk' },
};
