import type { Bytes } from '../../core/chunk';
import type { OpenedText } from '../../core/formats/open-bytes';
import type { Notice } from '../../core/notice';

/** One version of a file or of an editor's text. It is read once, so a change needs a new object. */
export interface Part {
  /** As generated code should name it. */
  path: string;
  /** As `_file`, notices and records name it: relative, with `/`. Its `key=value` folders become fields. */
  name: string;
  bytes(): Bytes;
  /** The text that an editor holds, if that is to be read in place of the bytes. */
  text?(encoding: string | undefined): OpenedText | undefined;
}

export interface PartList {
  parts: Part[];
  /** Set when the source is this one folder. */
  folder?: string;
  /** What listing the files gave rise to. */
  notices?: Notice[];
}
