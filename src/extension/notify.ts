import * as vscode from 'vscode';
import { messageOf } from '../core/notice';

/** Notifications turn `[text](command:...)` into a link, and messages quote the user's data. */
const inert = (message: string): string => message.replaceAll('](', '] (');

export function warn(message: string): void {
  void vscode.window.showWarningMessage(inert(message));
}

export async function reportingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    void vscode.window.showErrorMessage(inert(messageOf(error)));
  }
}
