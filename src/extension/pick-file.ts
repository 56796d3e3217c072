import * as vscode from 'vscode';
import { t } from '../core/l10n';

const ENDINGS = ['csv', 'tsv', 'json', 'jsonl', 'ndjson', 'txt', 'tab', 'psv', 'dat'];
const LANGUAGES = /^(?:csv|tsv|json|jsonc|jsonl)\b/;

/** The editor's file, else the tab's: above 50 MB there is no editor to ask. */
export function activeDataFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input as { uri?: vscode.Uri } | undefined;
  const document = vscode.window.activeTextEditor?.document;
  if (document && (document.isUntitled || LANGUAGES.test(document.languageId))) return document.uri;
  return [document?.uri, input?.uri].find((uri) =>
    ENDINGS.some((ending) => uri?.path.toLowerCase().endsWith(`.${ending}`)),
  );
}

export async function pickDataFile(): Promise<vscode.Uri | undefined> {
  const picked = await vscode.window.showOpenDialog({
    title: t('Choose a file to pivot'),
    defaultUri: vscode.workspace.workspaceFolders?.[0].uri,
    filters: {
      [t('Data files')]: ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()]),
      [t('All files')]: ['*'],
    },
  });
  return picked?.[0];
}
