/** The head of a transcript's note. It names the language, so that a refresh asks for the same captions. */
export function transcriptHead(title: string, channel: string, language: string, generated: boolean): string {
  const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
  const facts = [
    channel && `- Channel: ${oneLine(channel)}`,
    `- Captions: ${language}${generated ? ' (by speech recognition)' : ''}`,
  ];
  return `# ${oneLine(title)}\n\n${facts.filter(Boolean).join('\n')}\n\n`;
}

export function captionLanguageOf(content: string): string | undefined {
  return /^- Captions: (\S+)/m.exec(content.slice(0, 2_000))?.[1];
}
