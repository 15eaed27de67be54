import { type ExtensionContext, languages, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

const METADATA_FILES = [{ scheme: 'file', pattern: '**/{[Mm]asterlist,[Pp]relude,*[Uu]serlist*}.yaml' }];

let client: LanguageClient | undefined;

/** VS Code calls this for any YAML file, so the server is started only once a metadata file is open. */
export function activate(context: ExtensionContext): void {
  const startIfNeeded = (): void => {
    if (client || !workspace.textDocuments.some((document) => languages.match(METADATA_FILES, document))) return;
    const server = { module: context.asAbsolutePath('server.js'), transport: TransportKind.stdio };
    client = new LanguageClient('loadstone', 'Loadstone', server, { documentSelector: METADATA_FILES });
    void client.start();
  };
  context.subscriptions.push(workspace.onDidOpenTextDocument(startIfNeeded));
  startIfNeeded();
}

/** Stops the server, if it runs. */
export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
