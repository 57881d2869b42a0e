const assert = require("node:assert/strict");
const fs = require("node:fs");
const Module = require("node:module");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { fileURLToPath, pathToFileURL } = require("node:url");
const manifest = require("../package.json");

const defaultCommand = manifest.contributes.configuration.properties["exprgen.command"].default;
const withTool = "module m\n\ntool github.com/exprgen/exprgen/cmd/exprgen\n";
const rule = "package p\n\n//exprgen:rule R(p P): a\n";

// Loads the extension into a mock editor. Its workspace is the folder "work" of a scratch tree of files.
function editor(t, files, { command = defaultCommand, broken = false } = {}) {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), "exprgen-"));
  t.after(() => fs.rmSync(top, { recursive: true }));
  const at = (name) => path.join(top, name);
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);

  const clients = [], logged = [], documents = [], on = {};
  const record = (line) => logged.push(line);
  const vscode = {
    Uri: { file: (fsPath) => ({ fsPath }), parse: (uri) => ({ fsPath: fileURLToPath(uri) }) },
    window: { createOutputChannel: () => ({ info: record, error: record }) },
    workspace: {
      textDocuments: documents,
      getWorkspaceFolder: (uri) => (uri.fsPath.startsWith(at("work")) ? {} : undefined),
      getConfiguration: () => ({ get: () => command }),
      onDidOpenTextDocument: (listener) => (on.open = listener),
      onDidSaveTextDocument: (listener) => (on.save = listener),
      onDidChangeConfiguration: (listener) => (on.configure = listener),
    },
  };
  class LanguageClient {
    constructor(_id, _name, server, options) {
      Object.assign(this, { server, options });
      clients.push(this);
    }
    async start() {
      if (broken) throw new Error("no such command");
      this.running = true;
    }
    async dispose() {
      if (!this.running) throw new Error("not running");
      this.running = false;
    }
  }

  const mocks = { vscode, "vscode-languageclient/node": { LanguageClient } };
  const load = Module._load;
  const loader = t.mock.method(Module, "_load", (name, ...rest) => mocks[name] ?? load(name, ...rest));
  delete require.cache[require.resolve("..")];
  const extension = require("..");
  loader.mock.restore();

  return {
    at,
    clients,
    logged,
    activate: () => extension.activate({ subscriptions: [] }),
    deactivate: extension.deactivate,
    open(name, scheme = "file") {
      const languageId = { ".go": "go", ".expr": "exprgen" }[path.extname(name)];
      documents.push({ languageId, uri: { scheme, fsPath: at(name) }, getText: () => fs.readFileSync(at(name), "utf8") });
      on.open?.(documents.at(-1));
    },
    save(name, text) {
      write(name, text);
      on.save();
    },
    configure(setting, value) {
      command = value;
      return on.configure({ affectsConfiguration: (name) => name === setting });
    },
  };
}

test("the extension is off in untrusted workspaces", () => {
  assert.equal(manifest.capabilities.untrustedWorkspaces.supported, false);
});

test("each module gets one server, in its directory", (t) => {
  const grouped = "module n\r\n\r\ntool (\r\n\tgithub.com/exprgen/exprgen/cmd/exprgen // rules\r\n)\r\n";
  const e = editor(t, { "work/go.mod": withTool, "work/p/a.go": rule, "work/n/go.mod": grouped });
  e.open("work/p/a.go");
  e.activate();
  e.open("work/n/a.expr");
  e.open("work/a.expr");
  assert.deepEqual(
    e.clients.map((client) => client.server),
    ["work", "work/n"].map((dir) => ({ command: "go", args: ["tool", "exprgen", "lsp"], options: { cwd: e.at(dir) } })),
  );
});

for (const [why, files, name, { scheme, command } = {}] of [
  ["a Go file with no directive", { "work/go.mod": withTool, "work/a.go": 'var s = "//exprgen:rule"' }, "work/a.go"],
  ["a file of another language", { "work/go.mod": withTool, "work/a.md": rule }, "work/a.md"],
  ["a module without the tool", { "work/go.mod": "module m\n" }, "work/a.expr"],
  ["a file in no module", {}, "work/a.expr"],
  ["a file outside the workspace", { "cache/go.mod": withTool }, "cache/a.expr"],
  ["an old revision", { "work/go.mod": withTool }, "work/a.expr", { scheme: "git" }],
  ["an empty command", { "work/go.mod": withTool }, "work/a.expr", { command: [] }],
]) {
  test(`no server starts for ${why}`, (t) => {
    const e = editor(t, files, { command });
    e.activate();
    e.open(name, scheme);
    assert.deepEqual(e.clients, []);
  });
}

test("the server starts once a directive and the tool are saved", (t) => {
  const e = editor(t, { "work/go.mod": "module m\n", "work/a.go": "package p\n" });
  e.activate();
  e.open("work/a.go");
  e.save("work/a.go", rule);
  assert.match(e.logged[0], /no tool line/);
  e.save("work/go.mod", withTool);
  assert.equal(e.clients.length, 1);
});

test("a new command replaces the server, and deactivation stops it", async (t) => {
  const e = editor(t, { "work/go.mod": "module m\n" }, { command: ["old"] });
  const states = () => e.clients.map((client) => [client.server.command, client.running]);
  e.activate();
  e.open("work/a.expr");
  await e.configure("editor.fontSize", ["unread"]);
  await e.configure("exprgen.command", ["new", "lsp"]);
  assert.deepEqual(states(), [["old", false], ["new", true]]);
  await e.deactivate();
  assert.deepEqual(states(), [["old", false], ["new", false]]);
});

test("a server that fails is tried once", async (t) => {
  const e = editor(t, { "work/go.mod": withTool }, { broken: true });
  e.activate();
  e.open("work/a.expr");
  await new Promise(setImmediate);
  e.open("work/b.expr");
  await e.deactivate();
  assert.equal(e.clients.length, 1);
  assert.match(e.logged[0], /no such command/);
});

test("a server hears only of its own module's documents", async (t) => {
  const e = editor(t, { "work/go.mod": withTool, "work/nested/go.mod": withTool });
  e.activate();
  e.open("work/a.expr");
  const { sendRequest, sendNotification } = e.clients[0].options.middleware;
  const about = (name) => ({ textDocument: { uri: pathToFileURL(e.at(name)).href } });
  const sent = [];
  const next = (_type, params) => sent.push(params);
  for (const params of [about("work/p/a.go"), about("work/nested/a.go"), about("cache/a.go"), undefined]) {
    await sendRequest("request", params, undefined, next);
    await sendNotification("notification", next, params);
  }
  assert.deepEqual(sent, [about("work/p/a.go"), about("work/p/a.go"), undefined, undefined]);
});
