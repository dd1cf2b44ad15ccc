import { HoldoverError } from '../../../protocol/api/errors';
import {
  factsOfKind,
  isNotebookKind,
  type NotebookFileFormat,
  type NotebookKind,
  notebookKindNames,
} from '../protocol/kinds';
import type { Generation } from '../protocol/work';
import type { ArtifactOrder } from './account';

export type GenerationOptions = Omit<Generation, 'notebookId' | 'provider'>;

function refuse(message: string): never {
  throw new HoldoverError('invalid_input', message);
}

export function requireKind(name: string): NotebookKind {
  return isNotebookKind(name)
    ? name
    : refuse(`NotebookLM's kinds are ${notebookKindNames.join(', ')}, and not ${name}.`);
}

export function formatFor(kind: NotebookKind, chosen?: NotebookFileFormat): NotebookFileFormat {
  const { files } = factsOfKind(kind);
  return !chosen || files.includes(chosen)
    ? (chosen ?? files[0])
    : refuse(`${kind} comes as ${files.join(' or ')}, not as ${chosen}.`);
}

function checkOptions(kind: NotebookKind, options: Record<string, string>): void {
  const known = factsOfKind(kind).options;
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name))
      refuse(`${kind} has no option ${name}. It has ${Object.keys(known).join(', ') || 'none'}.`);
    if (!known[name]?.includes(value)) refuse(`The ${name} of ${kind} is one of ${known[name]?.join(', ')}.`);
  }
  if (kind === 'video' && options.style && ['cinematic', 'short'].includes(options.format ?? ''))
    refuse(`A ${options.format} video has no choice of style.`);
}

/** Refuses at once what the program would refuse, or ignore, only after the job has begun. */
export function orderFor({ type, options, language, revise, ...given }: GenerationOptions): ArtifactOrder {
  const kind = requireKind(type);
  const instructions = given.instructions?.trim() || undefined;
  checkOptions(kind, options);
  if (language && (kind === 'quiz' || kind === 'flashcards')) refuse(`${kind} has no choice of language.`);
  if (revise && kind !== 'slide_deck') refuse('Only a slide_deck can be revised.');
  if (!instructions && (revise || options.format === 'custom')) refuse('That needs instructions.');
  return { kind, instructions, sourceIds: given.sourceIds ?? [], language, options, revise };
}
