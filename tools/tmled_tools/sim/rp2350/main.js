// An RP2350 for pico2.py, which sends one request on each line and gets one answer. It opens no socket.

const fs = require("node:fs");
const { Pico2 } = require("./board.js");

const STDIN = 0;
const STDOUT = 1;

/** Blocking reads, since nothing else happens between two requests. */
function* lines() {
  const chunk = Buffer.alloc(1 << 16);
  let text = "";
  for (let size; (size = fs.readSync(STDIN, chunk)); ) {
    text += chunk.toString("latin1", 0, size);
    if (text.endsWith("\n")) {
      yield text;
      text = "";
    }
  }
}

const board = new Pico2(process.argv[2]);
for (const line of lines()) {
  const [method, ...parameters] = JSON.parse(line);
  let answer;
  try {
    answer = { result: board[method](...parameters) ?? null };
  } catch (error) {
    answer = { error: error.message };
  }
  fs.writeFileSync(STDOUT, `${JSON.stringify(answer)}\n`);
}
