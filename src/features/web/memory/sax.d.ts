/** The part of sax that is used. The package has no types. */
declare module 'sax' {
  interface Parser {
    onopentag(tag: { name: string; attributes: Record<string, string> }): void;
    onclosetag(name: string): void;
    ontext(text: string): void;
    oncdata(text: string): void;
    onerror(error: Error): void;
    resume(): Parser;
    write(xml: string): Parser;
  }
  export function parser(isStrict: boolean, options: { lowercase: boolean; position: boolean }): Parser;
}
