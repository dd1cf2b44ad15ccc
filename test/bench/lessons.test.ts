import assert from 'node:assert/strict';
import { scoreLessons } from '../../bench/measures/lessons';

describe('The measures of lessons', () => {
  it('count a counterpart among the first three, and any label but the right one as wrong', () => {
    const proposal = (label, similar, codes = []) => ({ title: '', content: '', label, of: 'x', similar, codes });
    const scores = scoreLessons([
      proposal('duplicate', ['x'], ['duplicate', 'secret']),
      proposal('conflict', ['a', 'b', 'x'], ['conflict', 'in_repository']),
      proposal('conflict', ['a', 'b', 'c', 'x']),
      proposal('new', ['x'], ['conflict']),
    ]);
    assert.deepEqual(scores, {
      shown: { count: 2, of: 3 },
      first: { count: 1, of: 3 },
      labelled: { count: 2, of: 3 },
      wrong: { count: 2, of: 4 },
    });
  });
});
