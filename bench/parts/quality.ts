import { type BackendOptions, withBackend } from '../holdover/backend';
import type { Options } from '../options';
import { Roster } from '../peers/roster';
import { mergeSections, type Section } from '../report/section';
import { progress } from '../system/progress';
import { measureConversations } from './quality-conversations';
import { measureDocuments, pooled } from './quality-documents';

/** One section for each corpus. */
export async function measureCorpora(backend: BackendOptions, roster: Roster, options: Options): Promise<Section[]> {
  const corpora: Section[] = [];
  await withBackend(backend, async ({ client }) => {
    const documents = [];
    for (const corpus of options.corpora.documents) {
      progress(`quality: ${corpus.name}`);
      documents.push(await measureDocuments(client, corpus, roster, options));
    }
    corpora.push(...documents, pooled(documents.map(({ own }) => own)));
    for (const corpus of options.corpora.conversations) {
      progress(`quality: ${corpus.name}`);
      corpora.push(await measureConversations(client, corpus, roster, options));
    }
  });
  return corpora;
}

export async function quality(options: Options): Promise<Section> {
  const roster = new Roster(options.peers);
  return roster.withFailures(mergeSections('Quality', await measureCorpora({}, roster, options)));
}
