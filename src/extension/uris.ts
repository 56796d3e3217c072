import { posix } from 'node:path';
import * as vscode from 'vscode';

export function baseName(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

/** Whether `outer` is the same path, or a folder above it. */
export function isPathWithin(uri: vscode.Uri, outer: vscode.Uri): boolean {
  return `${uri.path}/`.startsWith(`${outer.path}/`);
}

/** Never opens one: that fails above 50 MB, and would cost a copy of the file. */
export function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && sameUri(document.uri, uri));
}
