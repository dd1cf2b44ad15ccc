import type { Answer, Hit } from '../../../protocol/recall/answer';
import { excerptOf } from '../../../protocol/recall/plain-text';
import type { CitedPassage, Sidecar } from '../protocol/batch';

function passageOf(hit: Hit): CitedPassage {
  const { title, note_id, origin, lines, page, seconds, url, state } = hit;
  return { source_name: title, source_text: excerptOf(hit), note_id, origin, lines, page, seconds, url, state };
}

/** An answer in the `nblm-answer-v1` format. */
export function sidecarOf(asked: Pick<Sidecar, 'question' | 'asked_at' | 'notebook'>, answer: Answer): Sidecar {
  const { citations, found, confidence, notice } = answer;
  return {
    $schema: 'https://schemas.roomi-fields.com/nblm-answer-v1.json',
    type: 'nblm-answer',
    version: '1.0',
    ...asked,
    session_id: answer.conversation_id,
    answer: { text: answer.answer, format: 'markdown' },
    citations: citations.map((citation) => ({ marker: `[${citation.n}]`, number: citation.n, ...passageOf(citation) })),
    metadata: {
      tags: [],
      extraction_success: found,
      citations_count: citations.length,
      source_names: [...new Set(citations.map(({ title }) => title))],
      found,
      confidence,
      related: answer.related.map(passageOf),
      model: answer._provenance.model ?? null,
      notice,
    },
  };
}
