import assert from 'node:assert/strict';
import { applyEvent } from '../../src/extension/chat/turn-progress';
import { embedderVariables } from '../../src/extension/embedder/embedder-environment';
import { keyFromEnvironment } from '../../src/extension/models/endpoint-key';
import { type TurnEvent, writtenAnswer } from '../../src/extension/models/written-answer';
import type { Turn } from '../../src/protocol/editor/chat';
import { noAnswer, thinkingRoom } from '../../src/protocol/models/model-reply';
import type { Answer } from '../../src/protocol/recall/answer';

describe("editor: a reply from the editor's model", () => {
  const quoted = { answer: 'Quoted.', found: true, citations: [], related: [] } as unknown as Answer;

  async function follow(tokens: Iterable<string>, { found = true, isReliable = true } = {}) {
    const events: TurnEvent[] = [];
    let request: AbortSignal | undefined;
    async function* write(_prompt: unknown, signal: AbortSignal) {
      request = signal;
      yield* tokens;
      await new Promise(() => undefined);
    }
    const writing = {
      name: 'm',
      find: async () => ({ name: 'M', write }),
      isReliable: async () => isReliable,
      check: async (answer: string) => ({ ...quoted, answer }),
      budget: 20,
      signal: new AbortController().signal,
      betweenTokensMs: 20,
    };
    for await (const event of writtenAnswer({ ...quoted, found }, { system: '', user: '' }, writing))
      events.push(event);
    const drafts = events.flatMap(({ event, data }) => (event === 'draft' ? [data.text] : []));
    return { drafts, final: events.at(-1)?.data as Answer, cancelled: request?.aborted };
  }

  it('shows no part of the reply that means no answer', async () => {
    const { drafts, final } = await follow(noAnswer);
    assert.equal(drafts.join(''), '');
    assert.equal(final.answer, noAnswer);
  });

  it('cancels a model that falls silent, and quotes the sources', async () => {
    const { final, cancelled } = await follow(['Half']);
    assert.deepEqual(final, {
      ...quoted,
      notice: 'The model M failed: it took too long. The sources are quoted instead.',
    });
    assert(cancelled);
  });

  it('cuts off a model that runs on', async () => {
    const { drafts, final, cancelled } = await follow(Array(100).fill('word '.repeat(100)));
    assert.deepEqual([drafts.at(-1)?.length, final.answer.length, cancelled], [40, 40 + thinkingRoom, true]);
  });

  it('keeps the reason of a refusal, and takes thinking off the screen at its closing tag', async () => {
    assert.equal((await follow([noAnswer, ': no', ' date.'])).final.answer, `${noAnswer}: no date.`);
    assert.deepEqual((await follow(['<think>', 'Hm.', '</think>', 'Yes'])).drafts, ['', '', '', 'Yes']);
  });

  it('makes an unsure answer sure only if the model passes the controls', async () => {
    const reply = ['word '.repeat(thinkingRoom)];
    const [trusted, doubted] = [
      await follow(reply, { found: false }),
      await follow(reply, { found: false, isReliable: false }),
    ];
    assert.match(trusted.final.answer, /^word/);
    assert.deepEqual([doubted.final.answer, doubted.final.found], ['Quoted.', false]);
    assert.match(doubted.final.notice ?? '', /^M answers control questions/);
  });
});

describe('editor: a turn whose model failed', () => {
  it('drops the text and the citations so far', () => {
    const turn = { steps: [], text: 'Half', citations: [{ n: 1 }] } as unknown as Turn;
    const step = { kind: 'fallback', message: 'It failed.' };
    assert.deepEqual(applyEvent(turn, { event: 'step', data: step }), { steps: [step], text: '', citations: [] });
  });
});

describe('editor: keys from the environment', () => {
  const url = 'http://localhost:11434/v1';
  const other = 'http://localhost:1234/v1';

  it("gives a provider's key to that provider alone", () => {
    const env = { OPENAI_API_KEY: 'k' };
    assert.equal(keyFromEnvironment({ provider: 'openai', name: 'm' }, env), 'k');
    assert.equal(keyFromEnvironment({ provider: 'openai', name: 'm', url }, env), undefined);
    assert.equal(keyFromEnvironment({ provider: 'anthropic', name: 'm' }, env), undefined);
  });

  it("keeps a model's key with the address that the environment names", () => {
    const keyWith = (env: object) =>
      keyFromEnvironment({ provider: 'openai', name: 'm', url }, { HOLDOVER_MODEL_KEY: 'k', ...env });
    assert.deepEqual(
      [{}, { HOLDOVER_MODEL_URL: url }, { HOLDOVER_MODEL_URL: other }, { HOLDOVER_MODEL: 'claude' }].map(keyWith),
      ['k', 'k', undefined, undefined],
    );
  });

  it("uses the environment's embedder until the settings choose one, and keeps its key with its address", () => {
    const env = { HOLDOVER_EMBEDDINGS: url, HOLDOVER_EMBEDDINGS_MODEL: 'e', HOLDOVER_EMBEDDINGS_KEY: 'k' };
    const variables = (provider: string, url: string) =>
      embedderVariables({ provider, url, model: 'm' }, undefined, env);
    assert.deepEqual(variables('environment', other), env);
    assert.equal(variables('builtin', url).HOLDOVER_EMBEDDINGS, 'builtin');
    assert.equal(variables('endpoint', url).HOLDOVER_EMBEDDINGS_KEY, 'k');
    assert.equal(variables('endpoint', other).HOLDOVER_EMBEDDINGS_KEY, undefined);
  });
});
