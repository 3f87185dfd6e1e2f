import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { editsOf, type Splice, titleOf } from '../diagnostics/fix.js';
import { sourceInPieces } from '../diagnostics/pieces.js';
import type { Span } from '../diagnostics/source.js';
import { Scheduler } from '../language/scheduler.js';
import { LanguageService } from '../language/service.js';
import { renaming } from '../language/symbols.js';
import { type Host, pathOfUrl } from '../node/host.js';
import { VERSION } from '../node/version.js';
import { CONFIG_FILE } from '../project/settings.js';
import { APPLY_EDIT, actionCapabilities, isAskedFor, offer } from './actions.js';
import { type Client, clientOf } from './client.js';
import { EditedDocument } from './edited-document.js';
import { languageHostOn } from './host.js';
import { connect } from './lifecycle.js';
import {
  overlaps,
  toCompletions,
  toDiagnostic,
  toDiagnostics,
  toFlatSymbols,
  toHover,
  toRange,
  toSymbol,
} from './protocol.js';

const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.rastrum`;

/** A keystroke needs only the findings. Their fixes are worked out when the cursor is at one. */
interface Found {
  readonly brief: readonly Diagnostic[];
  full?: Promise<readonly Diagnostic[]>;
}

function capabilitiesFor(client: Client): lsp.ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['<', '/', ' ', '"', "'", '#', ':', '@'] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: client.preparesRename ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    documentFormattingProvider: true,
    ...actionCapabilities(client, [lsp.CodeActionKind.QuickFix, FIX_ALL]),
  };
}

/** The protocol's patterns have no braces within braces. */
const WATCHED = ['**/*.{odd,rng,rnc,sch,xml,mei}', `**/${CONFIG_FILE}`];

/** Editors encode the same path in different ways. The service knows each file by Node's. */
function urlOf(uri: string): string {
  const path = pathOfUrl(uri);
  return path === undefined ? uri : pathToFileURL(path).href;
}

/** Serves the Language Server Protocol on standard input and output, until the editor ends it. */
export function serve(host: Host): void {
  const connection = connect();
  const documents = new lsp.TextDocuments<EditedDocument>({
    create: (uri, languageId, version, text) => new EditedDocument(uri, languageId, version, text),
    update: (document, changes, version) => document.update(changes, version),
  });
  const languageHost = languageHostOn(host);
  const service = new LanguageService(languageHost);
  /** By URL, what the editor calls each open file, and what was found in its present text. */
  const uris = new Map<string, string>();
  const found = new Map<string, Found>();
  let client = clientOf({});

  const scheduler = new Scheduler(
    (url) => service.diagnostics(url, { brief: true }),
    (url, diagnostics) => {
      const document = documents.get(uris.get(url) ?? '');
      if (!document) return;
      found.set(url, { brief: diagnostics });
      const { uri, version } = document;
      void connection.sendDiagnostics({
        uri,
        version,
        diagnostics: toDiagnostics(diagnostics),
      });
    },
    (url, error) =>
      connection.sendNotification(lsp.ShowMessageNotification.type, {
        type: lsp.MessageType.Error,
        message: `Rastrum could not check ${host.nameOf(url)}: ${(error as Error).message}`,
      }),
  );
  const changedOnDisk = (uri: string): void => {
    const isConfiguration = uri.endsWith(`/${CONFIG_FILE}`);
    if (isConfiguration) languageHost.reconfigure();
    const affected = service.changed(urlOf(uri));
    scheduler.request(isConfiguration ? service.openFiles : affected);
  };
  const at = ({
    textDocument: { uri },
    position,
  }: lsp.TextDocumentPositionParams): [url: string, offset: number] => [
    urlOf(uri),
    documents.get(uri)?.offsetAt(position) ?? 0,
  ];
  const locationOf = (span: Span): lsp.Location => ({
    uri: uris.get(span.source.url) ?? span.source.url,
    range: toRange(span),
  });

  /** Edits for a text that has been changed meanwhile would land in the wrong places. */
  const editsFrom = async (
    uri: string,
    mend: (url: string) => Promise<Splice[]>,
  ): Promise<lsp.TextEdit[]> => {
    const version = documents.get(uri)?.version;
    const splices = await mend(urlOf(uri));
    if (documents.get(uri)?.version !== version)
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'the text has changed');
    return splices.map((splice) => ({ range: toRange(splice), newText: splice.text }));
  };

  const mendableAt = async (url: string, range: lsp.Range): Promise<Diagnostic[]> => {
    const isMendable = (each: Diagnostic): boolean =>
      !!each.fixes && overlaps(toRange(each), range);
    const known = found.get(url);
    if (!known) return (await service.diagnostics(url)).filter(isMendable);
    if (!known.brief.some(isMendable)) return [];
    known.full ??= service.diagnostics(url);
    return (await known.full).filter(isMendable);
  };

  connection.onInitialize(({ capabilities }) => {
    client = clientOf(capabilities);
    return {
      capabilities: capabilitiesFor(client),
      serverInfo: { name: 'rastrum', version: VERSION },
    };
  });
  connection.onInitialized(() => {
    if (!client.watchesFiles) return;
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, {
        watchers: WATCHED.map((globPattern) => ({ globPattern })),
      })
      .catch(() => {
        connection.console.warn(
          'The editor does not watch files, so only those that it saves are noticed.',
        );
      });
  });

  documents.onDidChangeContent(({ document }) => {
    const url = urlOf(document.uri);
    if (url.endsWith(`/${CONFIG_FILE}`)) return;
    const source = sourceInPieces(host.nameOf(url), url, document.pieces);
    uris.set(url, document.uri);
    found.delete(url);
    scheduler.request([
      url,
      ...service.update(source, document.languageId === 'bach' || undefined),
    ]);
  });
  documents.onDidClose(({ document: { uri } }) => {
    for (const map of [uris, found]) map.delete(urlOf(uri));
    scheduler.request(service.close(urlOf(uri)));
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  documents.onDidSave(({ document }) => changedOnDisk(document.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) changedOnDisk(uri);
  });

  connection.onCompletion(async (params) => {
    const [url, offset] = at(params);
    const source = service.file(url)?.source;
    const position = documents.get(params.textDocument.uri)?.positionAt(offset) ?? params.position;
    const completions = await service.complete(url, offset);
    scheduler.resume();
    // A space should open the list only between attributes, and not in running text.
    const isIdle =
      params.context?.triggerCharacter === ' ' &&
      completions?.items[0]?.kind !== 'attribute' &&
      completions?.items[0]?.kind !== 'pointer';
    return completions && source && !isIdle
      ? toCompletions(completions, { source, offset, position }, client)
      : null;
  });
  connection.onHover(async (params) => {
    const hover = await service.hover(...at(params));
    return hover ? toHover(hover, client) : null;
  });
  connection.onDefinition(async (params) => {
    const span = await service.definition(...at(params));
    // A release or the built-in profile is no file that the editor could open.
    return span && (uris.has(span.source.url) || pathOfUrl(span.source.url))
      ? locationOf(span)
      : null;
  });
  connection.onReferences(async (params) => {
    const { definition, uses = [] } = (await service.occurrences(...at(params))) ?? {};
    return (definition && params.context.includeDeclaration ? [definition, ...uses] : uses).map(
      locationOf,
    );
  });
  connection.onPrepareRename(async (params) => {
    const occurrences = await service.occurrences(...at(params));
    return occurrences ? toRange(occurrences.here) : null;
  });
  connection.onRenameRequest(async (params) => {
    const occurrences = await service.occurrences(...at(params));
    const newText = params.newName.replace(/^[#:]/, '');
    const changes: Record<string, lsp.TextEdit[]> = {};
    try {
      for (const { uri, range } of occurrences
        ? renaming(occurrences, newText).map(locationOf)
        : []) {
        changes[uri] ??= [];
        changes[uri].push({ range, newText });
      }
    } catch (error) {
      throw error instanceof Failure
        ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message)
        : error;
    }
    return occurrences ? { changes } : null;
  });
  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    const outline = service.outline(urlOf(uri));
    return client.nestedSymbols ? outline.map(toSymbol) : toFlatSymbols(outline, uri);
  });
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }) => {
    const fixes = (await mendableAt(urlOf(uri), range)).flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map((fix) => ({
        title: titleOf(fix),
        kind: lsp.CodeActionKind.QuickFix,
        // An editor may make a preferred fix unasked.
        isPreferred: fix.safe === true,
        diagnostics: [toDiagnostic(diagnostic)],
        edit: {
          changes: {
            [uri]: editsOf(fix).map((edit) => ({ range: toRange(edit), newText: edit.text })),
          },
        },
      })),
    );
    // It takes a check or more, so it is worked out only where it is asked for by its kind, as on saving.
    const wantsAll = context.only !== undefined && isAskedFor(FIX_ALL, context);
    const edits = wantsAll ? await editsFrom(uri, (url) => service.fixAll(url)) : [];
    const all = {
      title: 'Make all safe fixes',
      kind: FIX_ALL,
      edit: { changes: { [uri]: edits } },
    };
    return offer(edits.length > 0 ? [...fixes, all] : fixes, context, client);
  });
  connection.onDocumentFormatting(({ textDocument: { uri } }) =>
    editsFrom(uri, (url) => service.format(url)),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_EDIT || !lsp.WorkspaceEdit.is(edit))
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `cannot run "${command}"`);
    await connection.workspace.applyEdit(edit);
    return null;
  });

  documents.listen(connection);
  connection.listen();
}
