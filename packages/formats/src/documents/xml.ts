import { InputError } from '@k2graph/base';
import { SaxesParser } from 'saxes';
import { MAX_LINE_BYTES } from '../bytes/chunks.js';
import { encodingOfXml, toUtf8 } from '../bytes/encoding.js';
import { blameInput, type Input } from '../bytes/input.js';
import { forEachText } from '../bytes/text.js';

export type XmlAttributes = Readonly<Partial<Record<string, string>>>;

/** Names have no namespace prefix. `parent` is the enclosing element's, and `text` what an element holds directly. */
export interface XmlVisitor {
  open(name: string, attributes: XmlAttributes, parent: string, line: number): void;
  close(name: string, attributes: XmlAttributes, text: string, hasChildren: boolean): void;
}

const MOST_DEPTH = 256;

/** Streams a document, and returns the number of its lines. Entities that it declares are never read, so using one is an error. */
export async function visitXml(input: Input, visitor: XmlVisitor): Promise<number> {
  const parser = new SaxesParser<{ xmlns: false }>({ xmlns: false });
  const refuse = (problem: string): never => {
    throw new InputError(problem, input.name, parser.line);
  };
  const open: {
    readonly name: string;
    readonly attributes: XmlAttributes;
    text: string;
    hasChildren?: boolean;
  }[] = [];
  let [sinceTag, hasEnded] = [0, false];
  const addText = (text: string): void => {
    const top = open.at(-1);
    // Blanks between millions of children would add up.
    if (top && (!top.hasChildren || /\S/.test(text)) && top.text.length < MAX_LINE_BYTES) top.text += text;
  };
  parser.on('error', ({ message }) =>
    refuse(
      hasEnded
        ? 'the XML ends early, so the file may be cut short'
        : `not valid XML (${message.replace(/^\d+:\d+: |\.$/g, '')})`,
    ),
  );
  parser.on('opentag', ({ name: qualified, attributes }) => {
    const name = qualified.slice(qualified.indexOf(':') + 1);
    const parent = open.at(-1);
    if (parent) parent.hasChildren = true;
    visitor.open(name, attributes, parent?.name ?? '', parser.line);
    if (open.push({ name, attributes, text: '' }) > MOST_DEPTH)
      refuse(`the XML is nested deeper than the limit of ${MOST_DEPTH}`);
    sinceTag = 0;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const top = open.pop();
    if (top) visitor.close(top.name, top.attributes, top.text, top.hasChildren ?? false);
  });

  const encoding = input.encoding === undefined ? encodingOfXml(input.head) : undefined;
  let lines = 0;
  try {
    hasEnded = await forEachText(
      encoding === undefined ? input.bytes() : toUtf8(input.bytes(), encoding),
      (text) => {
        if ((sinceTag += text.length) > MAX_LINE_BYTES)
          refuse('an XML value is longer than the limit of 64 MiB');
        lines = parser.write(text).line;
      },
    );
  } catch (error) {
    throw blameInput(error, input.name, parser.line);
  }
  if (hasEnded) parser.close();
  return lines;
}
