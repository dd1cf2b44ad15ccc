import assert from 'node:assert/strict';
import { releasedSamples } from '../../archive/released-samples';

describe('What a release stored, with its artifacts and their files', () => {
  for (const { name, open } of releasedSamples)
    it(`opens whole: ${name}`, async () => {
      const { before, present } = await open();
      assert.deepEqual(present, before);
    });
});
