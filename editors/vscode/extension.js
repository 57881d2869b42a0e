// Runs one language server for each Go module that uses exprgen, since each pins its own version.

const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const directive = /^[ \t]*\/\/exprgen:/m;
const toolLine = /^\s*(?:tool\s+)?\S+\/cmd\/exprgen\s*(?:\/\/.*)?$/m;

const clients = new Map(); // by the directory of go.mod
let log;

function activate(context) {
  log = vscode.window.createOutputChannel("exprgen", { log: true });
  context.subscriptions.push(
    log,
    vscode.workspace.onDidOpenTextDocument(serve),
    // A save may add the first directive to a Go file, or the tool to go.mod.
    vscode.workspace.onDidSaveTextDocument(serveOpenDocuments),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("exprgen.command")) {
        await stopClients();
        serveOpenDocuments();
      }
    }),
  );
  serveOpenDocuments();
}

function serveOpenDocuments() {
  vscode.workspace.textDocuments.forEach(serve);
}

// Starts the server of a document's module, if the document calls for one.
function serve(document) {
  const { uri } = document;
  // Trust covers only the workspace, and not, say, a dependency opened from the module cache.
  if (uri.scheme !== "file" || !vscode.workspace.getWorkspaceFolder(uri) || !usesExprgen(document)) return;
  const root = moduleRoot(uri.fsPath);
  if (!root || clients.has(root)) return;

  const [command, ...args] = vscode.workspace.getConfiguration("exprgen", uri).get("command");
  if (!command) return;
  // Other tools use .expr too, and a server that fails to start raises pop-ups.
  if ([command, ...args].join(" ").startsWith("go tool exprgen ") && !hasTool(root)) {
    log.info(`Not starting in ${root}: go.mod has no tool line for exprgen. Add one, or set exprgen.command.`);
    return;
  }

  const client = new LanguageClient("exprgen", "exprgen", { command, args, options: { cwd: root } }, {
    documentSelector: ["go", "exprgen"].map((language) => ({ scheme: "file", language })),
    workspaceFolder: { uri: vscode.Uri.file(root), name: path.basename(root), index: 0 },
    middleware: confinedTo(root),
    outputChannel: log,
  });
  // A client that fails stays in the map, so that it complains once and not for every file.
  clients.set(root, client);
  client.start().catch((error) => log.error(`${command} did not start in ${root}: ${error}`));
}

function usesExprgen(document) {
  return document.languageId === "exprgen" || (document.languageId === "go" && directive.test(document.getText()));
}

function moduleRoot(file) {
  const dir = path.dirname(file);
  if (dir === file) return undefined;
  return fs.existsSync(path.join(dir, "go.mod")) ? dir : moduleRoot(dir);
}

function hasTool(root) {
  return toolLine.test(fs.readFileSync(path.join(root, "go.mod"), "utf8"));
}

// Keeps other modules' documents from a server. A selector's glob could not leave out nested modules.
function confinedTo(root) {
  const isForeign = (params) => {
    const uri = params?.textDocument?.uri;
    return uri !== undefined && moduleRoot(vscode.Uri.parse(uri).fsPath) !== root;
  };
  return {
    sendRequest: async (type, params, token, next) => (isForeign(params) ? null : next(type, params, token)),
    sendNotification: async (type, next, params) => (isForeign(params) ? undefined : next(type, params)),
  };
}

async function stopClients() {
  const stopping = [...clients.values()].map((client) => client.dispose());
  clients.clear();
  await Promise.allSettled(stopping); // a client that never started refuses to stop
}

module.exports = { activate, deactivate: stopClients };
