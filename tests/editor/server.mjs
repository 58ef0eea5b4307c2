// A client for rust-analyzer that has one file open, and speaks the Language Server Protocol.
import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";

export async function start(folder, file) {
  const server = spawn("rust-analyzer", [], { stdio: ["pipe", "pipe", "inherit"] });
  const textDocument = { uri: pathToFileURL(file).href };
  const waiting = new Map();
  let [lastId, version, unread] = [0, 0, Buffer.alloc(0)];

  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const answerTo = (id) => new Promise((resolve) => waiting.set(id, resolve));
  const request = async (method, params) => {
    send({ id: ++lastId, method, params });
    const { result, error } = await answerTo(lastId);
    if (error) throw new Error(error.message);
    return result;
  };
  const receive = (message) => {
    if (message.method === "experimental/serverStatus" && message.params.quiescent) waiting.get("loaded")(message.params);
    else if (!message.method) waiting.get(message.id)(message);
    else if (message.id !== undefined) send({ id: message.id, result: null });
  };
  server.stdout.on("data", (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1", 0, 40))); ) {
      const end = header[0].length + Number(header[1]);
      if (unread.length < end) return;
      receive(JSON.parse(unread.toString("utf8", header[0].length, end)));
      unread = unread.subarray(end);
    }
  });

  const loaded = answerTo("loaded");
  await request("initialize", {
    rootUri: pathToFileURL(folder).href,
    capabilities: { experimental: { serverStatusNotification: true } },
    initializationOptions: { checkOnSave: false, cachePriming: { enable: false } },
  });
  send({ method: "initialized", params: {} });
  const status = await loaded;
  if (status.health !== "ok") throw new Error(status.message);
  send({ method: "textDocument/didOpen", params: { textDocument: { ...textDocument, languageId: "rust", version, text: "" } } });

  return {
    /** Replaces the file's text. */
    type(text) {
      const params = { textDocument: { ...textDocument, version: ++version }, contentChanges: [{ text }] };
      send({ method: "textDocument/didChange", params });
    },
    /** Asks about the file. */
    ask: (method, params) => request(`textDocument/${method}`, { textDocument, ...params }),
    stop: () => server.kill(),
  };
}
