import type { Bytes, Chunk } from '../core/chunk';
import { kindOf, SIGNATURE_BYTES } from '../core/formats/file-kind';
import type { OpenedText } from '../core/formats/open-bytes';
import { SourceText, type TextEdit } from '../core/formats/source-text';
import { t } from '../core/l10n';
import { Latest } from '../core/lazy';
import { MAX_HELD_BYTES } from '../core/limits';
import { type Notice, PivotError } from '../core/notice';
import { Remap } from '../core/splice';
import type { EditorEncoding } from '../shared/worker-messages';
import type { Part } from '../sources/files/part';
import { encodingName, garbledNotice, judgeEncoding, type Verdict } from './editor-encoding';

export class MissingFileError extends PivotError {}

/** One version of a saved file. Two with the same stamp have the same bytes. */
export type SavedFile = { stamp: unknown; bytes(): Bytes } | { missing: string; wasOnDisk?: boolean };

function isGarbled(chunk: Chunk): boolean {
  const { buffer, byteOffset, length } = chunk.peek();
  return Buffer.from(buffer, byteOffset, length).includes('\ufffd');
}

/** One file: chooses between the editor's text and the saved bytes. The text wins unless it was decoded wrongly. */
export class FileContent {
  private saved: SavedFile = { missing: '' };
  private text?: SourceText;
  /** Outlives the document, so that closing the editor doesn't change how the file is read. */
  private editor?: EditorEncoding;
  private defaultEncoding = 'utf8';
  private verdicts = new Latest<Verdict | 'binary'>();
  private part?: Part;
  private readonly garbled = new Remap<Chunk, boolean>();
  /** The encoding that the last reading took from the editor, against the detector. */
  encodingFromEditor?: string;

  get isOpen(): boolean {
    return this.text !== undefined;
  }

  setSaved(saved: SavedFile, defaultEncoding = 'utf8'): void {
    const version = (file: SavedFile): unknown => ('stamp' in file ? file.stamp : file.missing);
    if (version(saved) === version(this.saved) && defaultEncoding === this.defaultEncoding) return;
    this.saved = saved;
    this.defaultEncoding = defaultEncoding;
    this.forget();
  }

  setDocument(document: ({ text: string } & EditorEncoding) | undefined): void {
    this.text = document && SourceText.ofString(document.text);
    if (document) this.editor = { encoding: document.encoding, isChosen: document.isChosen };
    this.forget();
  }

  /** False if the edits don't lead to the editor's text, which has this length. */
  edit(edits: TextEdit[], length: number): boolean {
    this.part = undefined;
    this.text &&= edits.reduce((text, edit) => text.edit(edit), this.text);
    return this.text?.length === length;
  }

  /** The same object until the content changes. */
  asPart(path: string, name: string): Part {
    if (this.part?.path !== path || this.part.name !== name) {
      this.part = { path, name, bytes: () => this.savedBytes(), text: (forced) => this.open(forced, name) };
    }
    return this.part;
  }

  private forget(): void {
    this.verdicts = new Latest();
    this.part = undefined;
  }

  private savedBytes(): Bytes {
    if ('missing' in this.saved) throw new MissingFileError(this.saved.missing);
    return this.saved.bytes();
  }

  /** Undefined where the saved bytes speak for themselves. */
  private open(forced: string | undefined, name: string): OpenedText | undefined {
    const { text, saved, editor = { encoding: this.defaultEncoding } } = this;
    this.encodingFromEditor = undefined;
    if ('missing' in saved) return text && this.editorText(text, editor);
    if (!text && (forced || encodingName(editor.encoding) === 'utf-8')) return undefined;
    const verdict = this.verdicts.get(forced ?? '', () => {
      const bytes = saved.bytes();
      const isText = kindOf(bytes.subarray(0, SIGNATURE_BYTES), name) === 'text';
      return isText
        ? judgeEncoding(bytes.length > MAX_HELD_BYTES ? bytes : bytes.subarray(), editor, forced)
        : 'binary';
    });
    if (verdict === 'binary') return undefined;
    if (verdict.needsEditor) this.encodingFromEditor = verdict.saved.encoding;
    if (!text) return verdict.saved;
    if (verdict.isEditorRight) return this.editorText(text, editor);
    return {
      ...verdict.saved,
      notices: [garbledNotice(name, verdict.saved.encoding, editor), ...verdict.saved.notices],
    };
  }

  private editorText(text: SourceText, { encoding }: EditorEncoding): OpenedText {
    const notices: Notice[] = [];
    if ('missing' in this.saved && this.saved.wasOnDisk) {
      notices.push({
        kind: 'missingFile',
        message: t('The file was deleted or moved. This is the text that the editor still holds.'),
      });
    }
    if (this.garbled.of(text.chunks, isGarbled).includes(true)) {
      notices.push({
        kind: 'badBytes',
        message: t('The text holds "\ufffd", the trace of a wrong encoding. Keys and numbers may be garbled.'),
      });
    }
    return { text, encoding: encodingName(encoding), hasByteOrderMark: /bom|utf16/.test(encoding), notices };
  }
}
