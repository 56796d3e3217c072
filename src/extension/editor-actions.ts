import * as vscode from 'vscode';
import { t } from '../core/l10n';
import { PivotError } from '../core/notice';
import { openDocumentOf, sameUri } from './uris';

/** Through `vscode.open`, which also works for files too large to have a TextDocument. */
export async function revealLine(
  uri: vscode.Uri,
  line: number,
  panelColumn: vscode.ViewColumn | undefined,
): Promise<void> {
  const others = vscode.window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== panelColumn);
  const showing = others.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && sameUri(input.uri, uri)),
  );
  const options: vscode.TextDocumentShowOptions = {
    viewColumn: (showing ?? others[0])?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(line - 1, 0, line - 1, 0),
  };
  await vscode.commands.executeCommand('vscode.open', uri, options);
}

const EDITOR_NAMES = new Map([['cp949', 'euckr']]);

export async function reopenWithEncoding(uri: vscode.Uri, encoding: string): Promise<void> {
  if (openDocumentOf(uri)?.isDirty) {
    throw new PivotError(
      t('Undo or revert your edits first. Do not save them: that would write the garbled text to the file.'),
    );
  }
  await vscode.workspace.openTextDocument(uri, {
    encoding: EDITOR_NAMES.get(encoding) ?? encoding.replace(/[-_]/g, ''),
  });
}
